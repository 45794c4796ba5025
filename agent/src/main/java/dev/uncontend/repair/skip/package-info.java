/** Leaves out the writes to a contended word that would change nothing. */
package dev.uncontend.repair.skip;
