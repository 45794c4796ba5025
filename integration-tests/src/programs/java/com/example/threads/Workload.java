package com.example.threads;

import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/**
 * A fixed amount of work, sized by the arguments {@code THREADS OPS_PER_THREAD}. It prints {@code
 * result=}, {@code millis=}, {@code nanos=} and {@code cores=}, the workers' CPU time over the time
 * on the clock.
 *
 * <p>With {@code -Drace=MILLIS}, {@link #repeat} is a {@link Race} of that length instead, in which
 * {@code OPS_PER_THREAD} operations make a step. {@code operations=} then says how many there were.
 * That time begins once the {@linkplain Repairs#listed listed} fields are repaired.
 */
public final class Workload {
  private static final long RACE_MILLIS = Long.getLong("race", 0);

  public final int threads;
  public final int operations;
  private long wallNanos;
  private long cpuNanos;

  public Workload(String[] args) {
    if (args.length != 2) {
      throw new IllegalArgumentException("expected the arguments THREADS OPS_PER_THREAD");
    }
    threads = Integer.parseInt(args[0]);
    operations = Integer.parseInt(args[1]);
  }

  /** Has every thread call the operation with 0, 1, 2 and so on. */
  public void repeat(IntConsumer operation) throws InterruptedException {
    int count = operations;
    Team.Job job =
        worker -> {
          for (int i = 0; i < count; i++) {
            operation.accept(i);
          }
        };
    if (RACE_MILLIS > 0) {
      System.out.println("operations=" + Race.run(Repairs.listed(), RACE_MILLIS, job) * count);
    } else {
      time(job);
    }
  }

  /** Has every thread do the job once. */
  public void time(Team.Job job) throws InterruptedException {
    long[] starts = new long[threads];
    Team team =
        Team.start(
            threads,
            worker -> {
              starts[worker] = System.nanoTime();
              job.run(worker);
            });
    team.join();
    long end = System.nanoTime();
    for (long start : starts) {
      wallNanos = Math.max(wallNanos, end - start);
    }
    cpuNanos = team.cpuNanos();
  }

  long cpuNanos() {
    return cpuNanos;
  }

  public void print(long... result) {
    StringJoiner values = new StringJoiner(",");
    for (long value : result) {
      values.add(Long.toString(value));
    }
    System.out.println("result=" + values);
    if (RACE_MILLIS > 0) {
      return;
    }
    System.out.println("millis=" + TimeUnit.NANOSECONDS.toMillis(wallNanos));
    System.out.println("nanos=" + wallNanos);
    System.out.println("cores=" + Math.round(100.0 * cpuNanos / wallNanos) / 100.0);
  }
}
