package dev.uncontend.it.support;

import org.assertj.core.api.Condition;

/**
 * A count that rests on the default sampling depends on the scheduler, so a test checks only its
 * order of magnitude. The benchmarks measure how close it comes.
 */
public final class Estimates {
  private static final int MARGIN = 10;

  private Estimates() {}

  /** Holds for a count within a factor of ten of the true one. */
  public static Condition<Long> ofTheOrderOf(long truth) {
    return new Condition<>(
        estimate -> estimate > truth / MARGIN && estimate < truth * MARGIN,
        "within a factor of %d of %d",
        MARGIN,
        truth);
  }
}
