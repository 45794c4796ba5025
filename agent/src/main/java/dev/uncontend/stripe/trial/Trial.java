package dev.uncontend.stripe.trial;

import dev.uncontend.model.Report;
import dev.uncontend.model.TrialResult;
import dev.uncontend.worker.Worker;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Pauses and resumes all stripes in pairs of short slices, in random order, and compares the rate
 * of adds to the busiest word. It begins with the first stripes, and ends with the stripes on.
 */
public class Trial extends Worker {
  private static final long MAX_NANOS = 60_000_000_000L;

  /** Nothing is measured for this long, while the JIT compiles the code for both states. */
  private static final long WARM_UP_NANOS = 1_000_000_000;

  private static final long MIN_SLICE_NANOS = 40_000_000;
  private static final long MAX_SLICE_NANOS = 400_000_000;

  /** A slice should hold this much CPU time, because the system counts it in steps of 10 ms. */
  private static final double CPU_NANOS_PER_SLICE = 80e6;

  /** After this many unusable pairs in a row, the word no longer reflects the program's work. */
  private static final int MAX_UNUSABLE_PAIRS = 10;

  /** The pause between two attempts, in which stripes that are no longer needed can be dropped. */
  private static final long RETRY_DELAY_NANOS = 1_200_000_000;

  private final Switchable stripes;
  private final LongSupplier cpuNanos;

  private final SplittableRandom random = new SplittableRandom(System.nanoTime());

  private volatile boolean hasBegun;
  private volatile @Nullable TrialResult result;

  /** The supplier gives the CPU time of the whole process. */
  public Trial(Switchable stripes, LongSupplier cpuNanos, Consumer<Throwable> onFailure) {
    super("uncontend-trial", onFailure);
    this.stripes = stripes;
    this.cpuNanos = cpuNanos;
  }

  /** Tests override this and {@link #sleep} with a fake clock. */
  long now() {
    return System.nanoTime();
  }

  @Override
  protected void work() {
    long left = MAX_NANOS;
    while (left > 0 && awaitStripes()) {
      hasBegun = true;
      long deadline = now() + left;
      stripes.setInTrial(true);
      try {
        left = measure(deadline) ? 0 : deadline - now();
      } finally {
        stripes.setPaused(false);
        stripes.setInTrial(false);
      }
      sleep(RETRY_DELAY_NANOS);
    }
  }

  /** Returns false if the agent is ending. */
  private boolean awaitStripes() {
    while (!hasEnded() && stripes.fields().isEmpty()) {
      sleep(MIN_SLICE_NANOS);
    }
    return !hasEnded();
  }

  private boolean isOver(long deadline) {
    return hasEnded() || now() - deadline > 0;
  }

  /** Returns false if it must start again, because the stripes or the load have changed. */
  private boolean measure(long deadline) {
    long sliceNanos = warmUp();
    String field = stripes.chooseWord();
    if (field == null) {
      return false;
    }
    Set<String> fields = stripes.fields();
    SlicePairs pairs = new SlicePairs(field);
    int unusablePairs = 0;
    while (!pairs.isNarrow() && !isOver(deadline)) {
      boolean pausedFirst = random.nextBoolean();
      Slice first = slice(pausedFirst, sliceNanos);
      Slice second = slice(!pausedFirst, sliceNanos);
      boolean usable =
          !hasEnded() && (pausedFirst ? pairs.add(first, second) : pairs.add(second, first));
      unusablePairs = usable ? 0 : unusablePairs + 1;
      if (pairs.count() >= SlicePairs.MIN_PAIRS_FOR_RESULT) {
        result = pairs.result();
      }
      if (unusablePairs >= MAX_UNUSABLE_PAIRS) {
        return pairs.count() >= SlicePairs.MIN_PAIRS_TO_END;
      }
      // Striping one field often makes the next one contended. The trial should measure all of
      // them together, so it starts again if there is still time.
      if (deadline - now() > MAX_NANOS / 2 && !fields.containsAll(stripes.fields())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Switches the stripes off and on for a while, ends with them on, and returns how long a slice
   * should last.
   */
  private long warmUp() {
    long start = now();
    long cpuAtStart = cpuNanos.getAsLong();
    slice(false, MIN_SLICE_NANOS);
    while (now() - start < WARM_UP_NANOS && !hasEnded() && stripes.chooseWord() != null) {
      slice(true, MIN_SLICE_NANOS);
      slice(false, MIN_SLICE_NANOS);
    }
    double cores = (double) (cpuNanos.getAsLong() - cpuAtStart) / (double) (now() - start);
    return (long) Math.max(MIN_SLICE_NANOS, Math.min(MAX_SLICE_NANOS, CPU_NANOS_PER_SLICE / cores));
  }

  private Slice slice(boolean paused, long nanos) {
    stripes.setPaused(paused);
    // Work that queued up in the previous slice would distort this one, so its start is skipped.
    sleep(nanos / 5);
    long cpu = cpuNanos.getAsLong();
    long before = stripes.progress();
    long start = now();
    sleep(nanos);
    long cpuUsed = cpuNanos.getAsLong() - cpu;
    long after = stripes.progress();
    boolean known = before != Switchable.UNKNOWN && after != Switchable.UNKNOWN;
    return new Slice(now() - start, cpuUsed, known ? (double) (after - before) : 0);
  }

  /** Adds the result to a report, or a note that says why there is none. */
  public void describe(Report report) {
    report.trial = result;
    if (report.trial == null) {
      report.notes.add(
          Report.NO_TRIAL_RESULT
              + (hasBegun
                  ? "it needs repairs that last, and a few seconds of steady load after the first"
                  : "nothing was repaired"));
    }
  }
}
