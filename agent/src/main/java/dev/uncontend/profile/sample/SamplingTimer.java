package dev.uncontend.profile.sample;

import dev.uncontend.profile.sample.runtime.Probe;
import dev.uncontend.profile.sample.runtime.Window;
import dev.uncontend.runtime.AgentThread;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;

/**
 * The one thread that times all sampling: it opens the {@link Window}, and polls the threads'
 * states. It runs none of the application's code, so no report or class loader can hold it up.
 */
public final class SamplingTimer implements Runnable {
  private final Thread thread = new AgentThread("uncontend-timer", this);
  private final LongConsumer poll;
  private final AtomicInteger holds = new AtomicInteger();

  private volatile boolean ended;

  /** The poll is called before each window, with the current {@code nanoTime}. */
  public SamplingTimer(LongConsumer poll) {
    this.poll = poll;
  }

  public void start() {
    thread.start();
  }

  /** Keeps the window open until {@link #release}. */
  public void hold() {
    holds.incrementAndGet();
    Window.openIndefinitely(System.nanoTime());
  }

  public void release() {
    holds.decrementAndGet();
  }

  /** Ends the windows and the polls. It waits for no other thread. */
  public void end() {
    ended = true;
    LockSupport.unpark(thread);
  }

  @Override
  public void run() {
    try {
      long now = System.nanoTime();
      WindowSchedule schedule = new WindowSchedule(Window.writes(), now);
      for (long previous = now; !ended; previous = now) {
        // Polling comes first, so that this thread is parked again by the time that the window
        // counts.
        poll.accept(System.nanoTime());
        now = System.nanoTime();
        Probe.closeIfStale(now);
        if (schedule.staysOpen(Window.writes(), now) || holds.get() > 0) {
          Window.openIndefinitely(now);
        } else {
          openBriefly(now, now - previous);
        }
        AgentThread.park(schedule.nextGap());
      }
    } finally {
      Window.close(System.nanoTime());
    }
  }

  private void openBriefly(long now, long gapNanos) {
    Window.openBriefly(now, WindowSchedule.representedNanos(gapNanos));
    if (holds.get() > 0) {
      // Another thread called hold() meanwhile, and this brief window has overwritten its opening.
      Window.openIndefinitely(now);
    }
  }
}
