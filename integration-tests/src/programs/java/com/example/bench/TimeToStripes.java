package com.example.bench;

import com.example.striping.RawField;
import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Two threads add to a counter, with {@code STEPS} of work between adds, until it has stripes. It
 * prints {@code millis=}, the time from the start of that contention, or the limit of five seconds.
 *
 * <p>Once a millisecond, one thread reads the counter's own field before and after an add. Only an
 * add that went to a stripe leaves the field unchanged. Those reads do not pass through the agent,
 * so they settle nothing and do not count as reads.
 */
public final class TimeToStripes {
  private static final long PROBE_INTERVAL_NANOS = 1_000_000;
  private static final long LIMIT_NANOS = 5_000_000_000L;
  private static final long UNCONTENDED_NANOS = 300_000_000;
  private static final int BATCH = 128;
  private static final AtomicLong COUNTER = new AtomicLong();

  private static volatile boolean finished;
  private static volatile long sink;

  private TimeToStripes() {}

  public static void main(String[] args) throws InterruptedException {
    int steps = Integer.parseInt(args[0]);
    // One thread runs alone at first, so that the loop and the probe are compiled.
    addUntilStriped(steps, UNCONTENDED_NANOS);
    long[] nanos = new long[1];
    Team.start(
            2,
            worker -> {
              if (worker == 0) {
                nanos[0] = addUntilStriped(steps, LIMIT_NANOS);
                finished = true;
              } else {
                addUntilFinished(steps);
              }
            })
        .join();
    System.out.println("result=" + sink);
    System.out.println("millis=" + (double) nanos[0] / 1e6);
  }

  private static long addUntilStriped(int steps, long limitNanos) {
    long state = 1;
    long start = System.nanoTime();
    long elapsed = 0;
    while (elapsed < limitNanos && !addGoesToStripe()) {
      long nextProbe = elapsed + PROBE_INTERVAL_NANOS;
      while (elapsed < nextProbe) {
        state = addBatch(state, steps);
        elapsed = System.nanoTime() - start;
      }
    }
    sink = state;
    return elapsed;
  }

  private static void addUntilFinished(int steps) {
    long state = 1;
    while (!finished) {
      state = addBatch(state, steps);
    }
    sink = state;
  }

  private static long addBatch(long seed, int steps) {
    long state = seed;
    for (int i = 0; i < BATCH; i++) {
      state = Work.steps(state, steps);
      COUNTER.incrementAndGet();
    }
    return state;
  }

  private static boolean addGoesToStripe() {
    long before = RawField.read(COUNTER);
    COUNTER.incrementAndGet();
    return RawField.read(COUNTER) == before;
  }
}
