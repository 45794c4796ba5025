/** Plain text for a terminal: profiles, diffs, comparisons and the outcome of {@code check}. */
package dev.uncontend.report.text;
