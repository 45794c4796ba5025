package dev.uncontend.runtime.stripe;

/** What came of an attempt to stripe a counter. */
public enum Inflation {
  STRIPED,
  /** The table has no room. */
  FULL,
  /** {@code Object.clone} copies the raw field, and some call of it may have no settle in front. */
  CLONEABLE,
  /** It is an updater field that some code can reach with no settle in front. */
  NOT_ADMITTED,
  /** A field that {@code nostripe} lists has held the instance. */
  SHIELDED,
  /** It is striped already, or striping has ended. */
  UNAVAILABLE
}
