package dev.uncontend.profile.sample;

import dev.uncontend.profile.sample.runtime.Window;
import dev.uncontend.runtime.AgentThread;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Opens the sampling {@link Window} at uneven times, so that no periodic work can hide between two.
 * It has a thread of its own, which no report or class loader can hold up.
 */
public final class WindowTimer implements Runnable {
  private static final long SHORTEST_GAP_NANOS = 6_000_000;
  private static final long GAP_SPREAD_NANOS = 12_000_000;

  /** So few cost a thousandth of a core, and short windows would miss much of what makes them. */
  private static final double FEW_CALLS_PER_SECOND = 300_000;

  private static final long QUIET_GAP_NANOS = 100_000_000;

  /** So the first second of work after a quiet spell is seen whole, and with it any short job. */
  private static final long QUIET_HOLD_NANOS = 1_000_000_000;

  private static final long STARVED_NANOS = 60_000_000;
  private static final long STARVED_HOLD_NANOS = 200_000_000;

  /** The time constant of the moving average of the rate. */
  private static final double DECAY_NANOS = 200e6;

  private final Thread thread = new AgentThread("uncontend-windows", this);
  private volatile boolean ended;
  private final AtomicInteger holds = new AtomicInteger();
  private double rate;
  private double work = Window.work();
  private long lookedAt = System.nanoTime();

  /** Starts with the window held open for so long. With 0, it takes the program for busy. */
  public void start(long holdNanos) {
    rate = holdNanos == 0 ? 2 * FEW_CALLS_PER_SECOND : 0;
    Window.reset(System.nanoTime(), holdNanos);
    if (holdNanos != Window.FOR_GOOD) {
      thread.start();
    }
  }

  /** Keeps the window open until {@link #release}. */
  public void hold() {
    holds.incrementAndGet();
    Window.open(System.nanoTime(), QUIET_HOLD_NANOS);
  }

  public void release() {
    holds.decrementAndGet();
  }

  /** Ends the windows. It waits for no other thread. */
  public void end() {
    ended = true;
    LockSupport.unpark(thread);
  }

  @Override
  public void run() {
    long dueAt = System.nanoTime();
    while (!ended) {
      long now = System.nanoTime();
      boolean quiet = isQuiet(now);
      long gap =
          quiet
              ? QUIET_GAP_NANOS
              : SHORTEST_GAP_NANOS + ((now * 0x9E3779B97F4A7C15L) >>> 1) % GAP_SPREAD_NANOS;
      // Among thousands of runnable threads, this one gets a core too seldom for short windows.
      boolean starved = now - dueAt > STARVED_NANOS;
      dueAt = now + gap;
      Window.expectTimerAt(dueAt);
      Window.open(
          now, quiet || holds.get() > 0 ? QUIET_HOLD_NANOS : starved ? STARVED_HOLD_NANOS : 0);
      AgentThread.park(gap);
    }
    Window.reset(System.nanoTime(), 0);
    Window.close();
  }

  private boolean isQuiet(long now) {
    double total = Window.work();
    double elapsed = (double) Math.max(1, now - lookedAt);
    rate += Math.min(1, elapsed / DECAY_NANOS) * ((total - work) * 1e9 / elapsed - rate);
    work = total;
    lookedAt = now;
    return rate < FEW_CALLS_PER_SECOND;
  }
}
