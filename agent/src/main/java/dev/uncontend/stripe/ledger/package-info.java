/**
 * Sums by field what striping did, or why it did nothing. The controller records figures by word
 * and never waits for a name, since finding a name runs the application's class loaders.
 */
package dev.uncontend.stripe.ledger;
