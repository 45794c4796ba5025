/**
 * The part of striping that runs on the application's threads.
 *
 * <p>A counter is in one of three tiers: its plain field, the shared cells of {@link
 * dev.uncontend.adders.exact.Stripes}, or the cells of {@link
 * dev.uncontend.runtime.stripe.Ownership}, which one thread each writes. Locks are taken in this
 * order: a counter's, then ownership's. The table's lock is never held together with either.
 */
package dev.uncontend.runtime.stripe;
