package com.example.bench;

import com.example.threads.Team;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Fifty busy threads for each core run a loop with a counter, for so many seconds. It prints the
 * time from which an add took at most five times the CPU time that it takes on one warm thread. The
 * interpreter takes over ten times as much.
 */
public final class CrowdedLoop {
  private static final int THREADS = 50 * Runtime.getRuntime().availableProcessors();
  private static final int BATCH = 10_000;
  private static final int LOOKS_PER_SECOND = 4;
  private static final AtomicLong COUNT = new AtomicLong();
  private static final ThreadMXBean CLOCKS = ManagementFactory.getThreadMXBean();

  /** By the time of a look: the workers' CPU time, and their batches. */
  private static long[] cpuNanos = {};

  private static long[] batches = {};

  private CrowdedLoop() {}

  public static void main(String[] args) throws InterruptedException {
    int looks = LOOKS_PER_SECOND * Integer.parseInt(args[0]);
    cpuNanos = new long[looks];
    batches = new long[looks];
    long start = System.nanoTime();
    Team.start(THREADS, worker -> work(start)).join();

    double alone = Double.MAX_VALUE;
    for (long state = start, end = System.nanoTime() + 1_000_000_000;
        System.nanoTime() - end < 0; ) {
      long before = System.nanoTime();
      state = batch(state);
      alone = Math.min(alone, (double) (System.nanoTime() - before));
    }
    int slowLooks = looks;
    while (slowLooks > 0
        && (double) cpuNanos[slowLooks - 1] <= 5 * alone * (double) batches[slowLooks - 1]) {
      slowLooks--;
    }
    System.out.println("seconds=" + (double) slowLooks / LOOKS_PER_SECOND);
  }

  /** The sums race, which only blurs them. */
  private static void work(long start) {
    long state = start;
    for (long cpu = CLOCKS.getCurrentThreadCpuTime(); state != 0; ) {
      state = batch(state);
      int look = (int) ((System.nanoTime() - start) * LOOKS_PER_SECOND / 1_000_000_000);
      if (look >= batches.length) {
        return;
      }
      long now = CLOCKS.getCurrentThreadCpuTime();
      cpuNanos[look] += now - cpu;
      batches[look]++;
      cpu = now;
    }
  }

  private static long batch(long seed) {
    long state = seed;
    for (int i = 0; i < BATCH; i++) {
      state = Work.steps(state, 20);
      COUNT.incrementAndGet();
    }
    return state | 1;
  }
}
