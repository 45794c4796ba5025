package dev.uncontend.profile.sample;

import dev.uncontend.profile.sample.runtime.Tuning;
import java.util.SplittableRandom;

/**
 * Decides whether the sampling window stays open, and otherwise when it next opens. Windows have a
 * fixed duty cycle, whatever they show. The window stays open only at the start of a run, and while
 * the program makes so few atomic writes that short windows would miss them.
 */
final class WindowSchedule {
  /** One second's worth of writes, at the highest rate for which the window stays open. */
  private static final double ALLOWANCE = Tuning.BUSY_WRITES_PER_SECOND;

  private final long initialWindowEndsAt;
  private final SplittableRandom random;

  /** A leaky bucket: the recent writes beyond that rate. */
  private double excess;

  private double writes;
  private long checkedAt;

  WindowSchedule(double writesSoFar, long now) {
    initialWindowEndsAt = now + Tuning.INITIAL_WINDOW_NANOS;
    random = new SplittableRandom(now);

    writes = writesSoFar;
    checkedAt = now;
  }

  /** Given the number of all writes so far, returns whether the window is to stay open. */
  boolean staysOpen(double writesSoFar, long now) {
    double allowed = Tuning.BUSY_WRITES_PER_SECOND * (double) (now - checkedAt) / 1e9;
    excess = Math.max(0, Math.min(2 * ALLOWANCE, excess + writesSoFar - writes - allowed));
    writes = writesSoFar;
    checkedAt = now;
    return now - initialWindowEndsAt < 0 || excess < ALLOWANCE;
  }

  /**
   * The time until the next window. It is random, so that periodic work cannot always fall between
   * two windows.
   */
  long nextGap() {
    return Tuning.WINDOW_GAP_NANOS / 2 + random.nextLong(Tuning.WINDOW_GAP_NANOS);
  }

  /**
   * The time that a window stands for. A long gap is taken for a pause of the JVM, in which the
   * program wrote nothing.
   */
  static long representedNanos(long gapNanos) {
    return Math.min(gapNanos, Tuning.LONGEST_TIME_SLICE_NANOS);
  }
}
