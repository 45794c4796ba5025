package dev.uncontend.profile.explain.usage;

/**
 * Something that the code does with the result of a write. A value is <em>wrapped</em> once it has
 * been reduced to a small range, as by {@code i % n} or {@code i & mask}.
 */
enum Fate {
  RETURNED,
  RETURNED_WRAPPED,
  TESTED_FOR_EQUALITY,
  /** It is compared with 0 or 1 by an inequality. */
  TESTED_FOR_SIGN,
  /** It is compared in just the way that tells whether the write left the count above zero. */
  TESTED_FOR_REMAINDER,
  TESTED_AGAINST_BOUND,
  /** It is compared with a bound, and on one side of that the work is not done. */
  REFUSES,
  TESTED_WRAPPED,
  /** It is wrapped and then used, presumably to choose among a few things. */
  PICKS,
  /** It becomes an index at which something is stored, or is reduced to a large range. */
  CLAIMS_SLOT,
  FEEDS_MAXIMUM,
  /** It is stored, or used in a way that is not followed further. */
  ESCAPES,
  /** The code could not be read. */
  UNKNOWN;

  /** The fate of a value that cannot be followed any further. */
  static Fate escaping(boolean wrapped) {
    return wrapped ? PICKS : ESCAPES;
  }
}
