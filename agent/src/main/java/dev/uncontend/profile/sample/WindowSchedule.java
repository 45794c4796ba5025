package dev.uncontend.profile.sample;

import dev.uncontend.profile.sample.runtime.Tuning;
import java.util.SplittableRandom;

/**
 * Decides whether the sampling window stays open, and otherwise when it next opens. Windows have a
 * fixed duty cycle, whatever they show. The window stays open only at the start of a run, and while
 * the program makes so few atomic writes that short windows would miss them.
 */
final class WindowSchedule {
  /** The writes of one second at the highest rate that is sampled whole. */
  private static final double ALLOWANCE = Tuning.BUSY_WRITES_PER_SECOND;

  private final long initialWindowEndsAt;
  private final SplittableRandom random;

  /** A leaky bucket: the recent writes beyond that rate. */
  private double excess;

  private double writes;
  private long lookedAt;

  WindowSchedule(double writesSoFar, long now) {
    initialWindowEndsAt = now + Tuning.INITIAL_WINDOW_NANOS;
    random = new SplittableRandom(now);

    writes = writesSoFar;
    lookedAt = now;
  }

  /** Takes in the count of all writes so far, and says whether the window is to stay open. */
  boolean staysOpen(double writesSoFar, long now) {
    double allowed = Tuning.BUSY_WRITES_PER_SECOND * (double) (now - lookedAt) / 1e9;
    excess = Math.max(0, Math.min(2 * ALLOWANCE, excess + writesSoFar - writes - allowed));
    writes = writesSoFar;
    lookedAt = now;
    return now - initialWindowEndsAt < 0 || excess < ALLOWANCE;
  }

  /**
   * The time until the next window. It is uneven, so that no periodic work can hide between two.
   */
  long nextGap() {
    return Tuning.WINDOW_GAP_NANOS / 2 + random.nextLong(Tuning.WINDOW_GAP_NANOS);
  }

  /**
   * The time that a window stands for. A long gap is a pause, in which the program stood still too.
   */
  static long represented(long gapNanos) {
    return Math.min(gapNanos, Tuning.LONGEST_TIME_SLICE_NANOS);
  }
}
