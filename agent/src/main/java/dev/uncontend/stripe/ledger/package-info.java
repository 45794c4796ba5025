/**
 * Sums by field what striping did, or why it did not. The keeper enters figures by word, and never
 * waits for a name, since finding one runs the application's class loaders.
 */
package dev.uncontend.stripe.ledger;
