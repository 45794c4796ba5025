/** Owned cells and their barrier. Locks are taken in this order: a counter's, then ownership's. */
package dev.uncontend.repair.owned.runtime;
