package dev.uncontend.stripe.runtime;

/** The result of an attempt to stripe a word. */
public enum StripeOutcome {
  STRIPED,
  /** The table has no room. */
  FULL,
  /** {@code Object.clone} would copy the real field without a settle. */
  CLONEABLE,
  /** Some code can access the field without a settle. */
  NOT_ADMITTED,
  /** Its class overrides an add, which a redirect would bypass. */
  OVERRIDDEN,
  /** A field that {@code nostripe} lists has held the instance. */
  LISTED_BY_NOSTRIPE,
  /** It is striped already, its object is gone, or striping has ended. */
  UNAVAILABLE
}
