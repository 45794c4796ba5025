/** Sums up the samples of writes and of waits by field, and makes a report's rows from the sums. */
package dev.uncontend.profile.collect;
