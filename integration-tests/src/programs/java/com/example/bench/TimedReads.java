package com.example.bench;

import com.example.threads.Team;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Times single reads of a counter to which {@code THREADS} workers add without a break. It prints
 * {@code median=}, {@code tail=} (the 99.9th percentile) and {@code longest=}, in nanoseconds.
 */
public final class TimedReads {
  private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(8);
  private static final long TIMED_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long PAUSE_NANOS = 1_000_000;
  private static final int BATCH = 1024;
  private static final AtomicLong COUNTER = new AtomicLong();

  private static volatile boolean over;
  private static long seen;

  private TimedReads() {}

  public static void main(String[] args) throws InterruptedException {
    Team team =
        Team.start(
            Integer.parseInt(args[0]),
            worker -> {
              while (!over) {
                add();
              }
            });
    readFor(WARM_UP_NANOS);
    long[] nanos = readFor(TIMED_NANOS);
    over = true;
    team.join();
    Arrays.sort(nanos);
    System.out.println("seen=" + seen);
    System.out.println("reads=" + nanos.length);
    System.out.println("median=" + nanos[nanos.length / 2]);
    System.out.println("tail=" + nanos[(int) (0.999 * nanos.length)]);
    System.out.println("longest=" + nanos[nanos.length - 1]);
  }

  private static void add() {
    for (int i = 0; i < BATCH; i++) {
      COUNTER.incrementAndGet();
    }
  }

  private static long[] readFor(long span) {
    long[] nanos = new long[(int) (span / PAUSE_NANOS)];
    int reads = 0;
    for (long began = System.nanoTime();
        reads < nanos.length && System.nanoTime() - began < span; ) {
      LockSupport.parkNanos(PAUSE_NANOS);
      long start = System.nanoTime();
      seen += COUNTER.get();
      nanos[reads++] = System.nanoTime() - start;
    }
    return Arrays.copyOf(nanos, reads);
  }
}
