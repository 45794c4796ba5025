package dev.uncontend.stripe.trial;

import dev.uncontend.model.Report;
import dev.uncontend.model.TrialResult;
import dev.uncontend.runtime.AgentThread;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Pauses and resumes all stripes in pairs of short slices, in random order, and compares the rate
 * of adds to the busiest word. It begins with the first stripes, and ends with the stripes on.
 */
public final class Trial implements Runnable {
  private static final long LONGEST_NANOS = 60_000_000_000L;

  /** The JIT is still compiling the code of both sides. */
  private static final long WARM_UP_NANOS = 1_000_000_000;

  private static final long SHORTEST_SLICE_NANOS = 40_000_000;
  private static final long LONGEST_SLICE_NANOS = 400_000_000;

  /**
   * A slice is long enough to hold this much CPU time, which the system counts in steps of 10 ms.
   */
  private static final double CPU_NANOS_PER_SLICE = 80e6;

  /**
   * After so many unusable pairs in a row, the word no longer stands for the program's progress.
   */
  private static final int MOST_MISSES = 10;

  /** Between two attempts, stripes that no longer pay have this long to be dropped. */
  private static final long REST_NANOS = 1_200_000_000;

  private final Switchable stripes;
  private final LongSupplier cpuNanos;
  private final Consumer<Throwable> onFailure;
  private final Thread thread = new AgentThread("uncontend-trial", this);
  private final SplittableRandom random = new SplittableRandom(System.nanoTime());

  private volatile boolean ended;
  private volatile boolean hasBegun;
  private volatile @Nullable TrialResult result;

  /** The supplier gives the CPU time of the whole process. */
  public Trial(Switchable stripes, LongSupplier cpuNanos, Consumer<Throwable> onFailure) {
    this.stripes = stripes;
    this.cpuNanos = cpuNanos;
    this.onFailure = onFailure;
  }

  public void start() {
    thread.start();
  }

  @Override
  public void run() {
    try {
      long left = LONGEST_NANOS;
      while (left > 0 && awaitStripes()) {
        hasBegun = true;
        long deadline = System.nanoTime() + left;
        stripes.setInTrial(true);
        try {
          left = measure(deadline) ? 0 : deadline - System.nanoTime();
        } finally {
          stripes.setPaused(false);
          stripes.setInTrial(false);
        }
        pass(REST_NANOS);
      }
    } catch (Throwable failure) {
      onFailure.accept(failure);
    }
  }

  /** Returns false if the agent is ending. */
  private boolean awaitStripes() {
    while (!ended && stripes.fields().isEmpty()) {
      AgentThread.park(SHORTEST_SLICE_NANOS);
    }
    return !ended;
  }

  private boolean isOver(long deadline) {
    return ended || System.nanoTime() - deadline > 0;
  }

  /** Returns false if it must start again, because the stripes or the load have changed. */
  private boolean measure(long deadline) {
    long sliceNanos = warmUp();
    String field = stripes.chooseWord();
    if (field == null) {
      return false;
    }
    Set<String> fields = stripes.fields();
    Pairs pairs = new Pairs(field);
    int misses = 0;
    while (!pairs.isNarrow() && !isOver(deadline)) {
      boolean pausedFirst = random.nextBoolean();
      Slice first = slice(pausedFirst, sliceNanos);
      Slice second = slice(!pausedFirst, sliceNanos);
      misses =
          !ended && pairs.add(pausedFirst ? first : second, pausedFirst ? second : first)
              ? 0
              : misses + 1;
      if (pairs.count() >= Pairs.FEWEST) {
        result = pairs.result();
      }
      if (misses >= MOST_MISSES) {
        return pairs.count() >= Pairs.ENOUGH;
      }
      // One field's stripes often uncover the next, and the gain is that of all together.
      if (deadline - System.nanoTime() > LONGEST_NANOS / 2
          && !fields.containsAll(stripes.fields())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Runs both sides in turn, ends with the stripes on, and returns how long a slice should last.
   */
  private long warmUp() {
    long start = System.nanoTime();
    long cpuAtStart = cpuNanos.getAsLong();
    slice(false, SHORTEST_SLICE_NANOS);
    while (System.nanoTime() - start < WARM_UP_NANOS && !ended && stripes.chooseWord() != null) {
      slice(true, SHORTEST_SLICE_NANOS);
      slice(false, SHORTEST_SLICE_NANOS);
    }
    double cores =
        (double) (cpuNanos.getAsLong() - cpuAtStart) / (double) (System.nanoTime() - start);
    return (long)
        Math.max(SHORTEST_SLICE_NANOS, Math.min(LONGEST_SLICE_NANOS, CPU_NANOS_PER_SLICE / cores));
  }

  private Slice slice(boolean paused, long nanos) {
    stripes.setPaused(paused);
    // A backlog from one side is worked off on the other, so the start of each slice is left out.
    pass(nanos / 5);
    long cpu = cpuNanos.getAsLong();
    long before = stripes.progress();
    long start = System.nanoTime();
    pass(nanos);
    long cpuUsed = cpuNanos.getAsLong() - cpu;
    long after = stripes.progress();
    boolean known = before != Switchable.UNKNOWN && after != Switchable.UNKNOWN;
    return new Slice(System.nanoTime() - start, cpuUsed, known ? (double) (after - before) : 0);
  }

  private void pass(long nanos) {
    long end = System.nanoTime() + nanos;
    while (!ended && end - System.nanoTime() > 0) {
      AgentThread.park(end - System.nanoTime());
    }
  }

  /** Adds the result to a report, or a note that says why there is none. */
  public void describe(Report.Builder report) {
    report.trial = result;
    if (report.trial == null) {
      report.notes.add(
          Report.NO_TRIAL_RESULT
              + (hasBegun
                  ? "it needs repairs that last, and a few seconds of steady load after the first"
                  : "nothing was repaired"));
    }
  }

  /** Any thread may call it, and it waits for none. */
  public void end() {
    ended = true;
    LockSupport.unpark(thread);
  }
}
