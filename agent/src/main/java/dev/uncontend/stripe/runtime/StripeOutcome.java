package dev.uncontend.stripe.runtime;

/** What came of an attempt to stripe a counter. */
public enum StripeOutcome {
  STRIPED,
  /** The table has no room. */
  FULL,
  /** {@code Object.clone} would copy the real field, with no settle in front. */
  CLONEABLE,
  /** Some code can reach the field with no settle in front. */
  NOT_ADMITTED,
  /** Its class overrides an add, which a redirect would bypass. */
  OVERRIDDEN,
  /** A field that {@code nostripe} lists has held the instance. */
  LISTED_BY_NOSTRIPE,
  /** It is striped already, its object is gone, or striping has ended. */
  UNAVAILABLE
}
