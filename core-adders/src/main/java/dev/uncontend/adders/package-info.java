/**
 * Counters that stay fast when many threads write them.
 *
 * <p>The four {@code Striped} classes replace their namesakes in {@link
 * java.util.concurrent.atomic}. They suit statistics: a read that overlaps writes is no atomic
 * snapshot. {@link dev.uncontend.adders.ExactCounter} is for values that a program acts on, such as
 * gauges and limits: all its methods are linearizable.
 *
 * <p>No class here uses a thread-local, a background thread or a strong reference to a thread.
 */
package dev.uncontend.adders;
