package com.example.rollout;

import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Two threads serve requests until the input ends, or for {@code -Dseconds=N}. Each request is so
 * many steps of work and then the writes that the first argument names. With {@code -Drate=N} each
 * thread serves N requests a second, and no more; with {@code -Dspin=true} it polls in between, so
 * that no repair can gain anything. It prints the requests, their rate and CPU time after the first
 * {@code -Dskip=SECONDS}, and whether the counts are exact.
 */
public final class Steady {
  private static final long RATE = Long.getLong("rate", 0);
  private static final boolean SPINS = Boolean.getBoolean("spin");
  private static final int BATCH = 100;
  private static final long BEATS_A_SECOND = 200;

  /** Keeps the threads' own counts off each other's cache lines. */
  private static final int SPACING = 32;

  private final AtomicLong hits = new AtomicLong();
  private final AtomicLong bytes = new AtomicLong();

  private final AtomicLongArray served = new AtomicLongArray(2 * SPACING);
  private final String writes;
  private final int steps;
  private final long began = System.nanoTime();
  private volatile boolean over;

  private Steady(String writes, int steps) {
    this.writes = writes;
    this.steps = steps;
  }

  public static void main(String[] args) throws Exception {
    Steady steady = new Steady(args[0], Integer.parseInt(args[1]));
    Team team = Team.start(2, steady::serve);
    System.out.println("ready");
    Thread.sleep(1000L * Integer.getInteger("skip", 0));
    long start = System.nanoTime();
    long before = steady.requests();
    long cpuBefore = cpuNanos();
    if (Integer.getInteger("seconds") == null) {
      System.in.readAllBytes();
    } else {
      Thread.sleep(1000L * Integer.getInteger("seconds"));
    }
    double timed = (double) (steady.requests() - before);
    System.out.println("rate=" + 1e9 * timed / (double) (System.nanoTime() - start));
    System.out.println("cpuEach=" + (double) (cpuNanos() - cpuBefore) / timed);
    steady.over = true;
    team.join();
    System.out.println("requests=" + steady.requests());
    System.out.println("exact=" + steady.isExact());
  }

  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  private long requests() {
    return served.get(0) + served.get(SPACING);
  }

  private boolean isExact() {
    return hits.get() == requests() && bytes.get() == (writes.equals("two") ? 3 * requests() : 0);
  }

  private void serve(int worker) {
    long state = 1;
    for (long requests = 0; !over; requests += BATCH) {
      if (RATE > 0) {
        awaitTurnOf(requests);
      }
      state = batch(state);
      served.set(worker * SPACING, requests + BATCH);
    }
    served.set(worker * SPACING + 1, state);
  }

  /**
   * Both threads wake on the same beat, as when requests arrive in bursts, and catch up if they are
   * late.
   */
  private void awaitTurnOf(long request) {
    long beat = request * BEATS_A_SECOND / RATE;
    long due = began + beat * (1_000_000_000 / BEATS_A_SECOND);
    while (due - System.nanoTime() > 0) {
      if (!SPINS) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
    }
  }

  private long batch(long seed) {

    boolean two = writes.equals("two");
    long state = seed;
    for (int request = 0; request < BATCH; request++) {
      for (int step = 0; step < steps; step++) {
        state = (state ^ (state >>> 7)) * 31 + step;
      }
      hits.incrementAndGet();
      if (two) {
        bytes.addAndGet(3);
      }
    }
    return state;
  }
}
