package com.example.bench;

import com.example.threads.Team;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Runs one of the {@link CounterLoops} on two threads. The arguments are {@code LOOP PARAMETER
 * WARM_UP_MILLIS TIMED_MILLIS}. It prints {@code rate=}, the operations a second of both threads
 * after the warm-up.
 */
public final class TimedLoop {
  private static final int THREADS = 2;

  private final double[] rates = new double[THREADS];
  private final long[] results = new long[THREADS];

  private TimedLoop() {}

  public static void main(String[] args) throws InterruptedException {
    LongUnaryOperator loop = CounterLoops.named(args[0], Integer.parseInt(args[1]));
    long warmUpMillis = Long.parseLong(args[2]);
    long timedMillis = Long.parseLong(args[3]);
    // The counter beside the ID generator has to be contended first, so that it has stripes.
    long preludeMillis = args[0].equals("ids") ? warmUpMillis * 2 / 3 : 0;
    LongUnaryOperator prelude = CounterLoops.named("add", 0);

    TimedLoop run = new TimedLoop();
    Team.start(
            THREADS,
            worker -> {
              run.repeat(worker, prelude, preludeMillis);
              run.repeat(worker, loop, warmUpMillis - preludeMillis);
              run.repeat(worker, loop, timedMillis);
            })
        .join();
    System.out.println("result=" + LongStream.of(run.results).sum());
    System.out.println("rate=" + DoubleStream.of(run.rates).sum());
  }

  private void repeat(int worker, LongUnaryOperator batch, long millis) {
    long state = worker + 1L;
    long operations = 0;
    long elapsed = 0;
    long start = System.nanoTime();
    while (elapsed < TimeUnit.MILLISECONDS.toNanos(millis)) {
      state = batch.applyAsLong(state);
      operations += CounterLoops.BATCH;
      elapsed = System.nanoTime() - start;
    }
    results[worker] = state;
    rates[worker] = 1e9 * (double) operations / (double) elapsed;
  }
}
