package com.example.bench;

import com.example.threads.Team;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Measures what two threads lose by sharing a counter, with {@code STEPS} of work between adds. It
 * prints {@code lostCores=}. Both threads switch between the shared counter and their own by the
 * clock, so that a drift in the machine's speed affects both cases alike.
 */
public final class ContentionLoss {
  private static final int THREADS = 2;
  private static final long PHASE_NANOS = 5_000_000;
  private static final long RUN_NANOS = 700_000_000;
  private static final int BATCH = 128;
  private static final int MAXIMUM_BATCHES = 1 << 17;

  /** Counters that are this many allocations apart share no cache line. */
  private static final int SPACING = 32;

  private static final AtomicLong[] COUNTERS =
      Stream.generate(AtomicLong::new).limit((THREADS + 2L) * SPACING).toArray(AtomicLong[]::new);

  private static volatile long sink;

  private ContentionLoss() {}

  public static void main(String[] args) throws InterruptedException {
    int steps = Integer.parseInt(args[0]);
    double[] lostShares = new double[THREADS];
    Team.start(THREADS, worker -> lostShares[worker] = lostShare(worker, steps)).join();
    System.out.println("result=" + sink);
    System.out.println("lostCores=" + DoubleStream.of(lostShares).sum());
  }

  private static double lostShare(int worker, int steps) {
    AtomicLong[] counters = {COUNTERS[SPACING], COUNTERS[(worker + 2) * SPACING]};
    long[][] batchNanos = new long[2][MAXIMUM_BATCHES];
    int[] batches = new int[2];
    long state = 1;
    long start = System.nanoTime();
    long now = start;
    while (now - start < RUN_NANOS && batches[0] + batches[1] < MAXIMUM_BATCHES) {
      int phase = Math.floorMod(now / PHASE_NANOS, 2);
      long before = now;
      state = addBatch(counters[phase], state, steps);
      now = System.nanoTime();
      batchNanos[phase][batches[phase]++] = now - before;
    }
    sink = state;
    return 1 - median(batchNanos[1], batches[1]) / median(batchNanos[0], batches[0]);
  }

  private static long addBatch(AtomicLong counter, long seed, int steps) {
    long state = seed;
    for (int i = 0; i < BATCH; i++) {
      state = Work.steps(state, steps);
      counter.incrementAndGet();
    }
    return state;
  }

  private static double median(long[] values, int count) {
    Arrays.sort(values, 0, count);
    return (double) values[count / 2];
  }
}
