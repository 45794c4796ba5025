/**
 * Gives each thread a cell of its own in a counter that is seldom read, under {@code owned=auto}.
 */
package dev.uncontend.repair.owned;
