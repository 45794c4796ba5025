/**
 * Plain data that the other packages pass along: reports and their hotspots, diffs, comparisons and
 * check results. The code that creates an object fills in its fields, and nothing changes it once
 * it has been handed on. A word is one place in memory that is written: an atomic, an element of an
 * array, or a field of one object.
 */
package dev.uncontend.model;
