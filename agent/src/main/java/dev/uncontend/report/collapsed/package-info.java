/**
 * Collapsed stacks, the input of flame-graph tools. Only a profile has stacks, so diffs and
 * comparisons cannot take this format.
 */
package dev.uncontend.report.collapsed;
