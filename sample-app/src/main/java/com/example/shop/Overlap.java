package com.example.shop;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * Measures how long workers have run side by side. One core gives no more CPU time than passes on
 * the clock, so whatever the workers got beyond that came from further cores.
 */
final class Overlap {
  private final ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
  private final int furtherCores;
  private long cpuNanos;
  private long surplusNanos;

  Overlap(int threads) {
    furtherCores = Math.min(threads, Runtime.getRuntime().availableProcessors()) - 1;
  }

  /** A worker calls this as the last thing that it does. */
  synchronized void workerEnds() {
    cpuNanos += clocks.getCurrentThreadCpuTime();
  }

  /** Is given the time from before the first worker's start until after the last one's end. */
  synchronized void allEndedAfter(long wallNanos) {
    surplusNanos += Math.max(0, cpuNanos - wallNanos);
    cpuNanos = 0;
  }

  /** The least time for which two workers or more must have been running at once. */
  synchronized double millis() {
    return surplusNanos / 1e6 / furtherCores;
  }
}
