/**
 * Immutable data that the other packages pass along: reports and their hotspots, diffs, comparisons
 * and check results. It depends on no other package.
 */
package dev.uncontend.model;
