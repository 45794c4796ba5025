/**
 * The part of striping that runs on the application's threads. A counter's adds go to its plain
 * field, or to the shared cells of {@link dev.uncontend.adders.exact.Stripes}. The table's lock is
 * never held together with a counter's.
 */
package dev.uncontend.stripe.runtime;
