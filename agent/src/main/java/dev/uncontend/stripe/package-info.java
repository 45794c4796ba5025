/**
 * Sends the dropped adds of contended counters to stripes, with no help from the profiler. {@link
 * dev.uncontend.stripe.Striping} is the entry.
 *
 * <ol>
 *   <li>As a class loads, each of its dropped adds is replaced by a call of an entry point.
 *   <li>An entry point notices by itself when its add collides with another thread's.
 *   <li>One thread, the {@code StripeController}, stripes the words that collide often, folds all
 *       stripes, and drops those that are no longer needed.
 * </ol>
 *
 * <p>The classes that decide take the time as an argument, so that their tests need no threads.
 */
package dev.uncontend.stripe;
