package dev.uncontend.profile.explain.usage;

/** Something that becomes of the result of a write. */
enum Fate {
  RETURNED,
  /** Returned after being cut down to a small range. */
  RETURNED_WRAPPED,
  TESTED_FOR_EQUALITY,
  /** Compared with 0 or 1, for order. */
  TESTED_FOR_SIGN,
  /** Compared so as to tell whether the write left the count above zero. */
  TESTED_FOR_REMAINDER,
  TESTED_AGAINST_BOUND,
  /** Compared with a bound, beyond which the work is not done. */
  REFUSES,
  /** Cut down to a range, and then tested. */
  BITS_TESTED,
  PICKS,
  CLAIMS_SLOT,
  FEEDS_MAXIMUM,
  ESCAPES,
  /** The code could not be read. */
  UNKNOWN
}
