/**
 * Decides which counters get stripes and for how long, sweeps them, and books what they did. {@link
 * dev.uncontend.stripe.Striping} is the entry. The classes that decide take the time as an
 * argument, so that their tests need no threads.
 */
package dev.uncontend.stripe;
