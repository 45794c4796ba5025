/**
 * Decides which counters get stripes and for how long, and sweeps them. {@link
 * dev.uncontend.repair.stripe.Striping} is the entry. The classes that decide take the time as an
 * argument, so that their tests need no threads.
 */
package dev.uncontend.repair.stripe;
