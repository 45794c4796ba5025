package dev.uncontend.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What striping did for one field. */
public final class StripingSummary {
  /** Adds that went to a stripe. */
  public final long operations;

  /** An estimate; only {@code compare} measures. */
  public final long savedNanos;

  public final long instances;

  /** Whether an instance found the table of striped counters full. */
  public final boolean capReached;

  public final long settles;
  public final long longestSettleNanos;

  /** How often stripes were dropped, by reason. */
  public final Map<String, Long> drops;

  public StripingSummary(
      long operations,
      long savedNanos,
      long instances,
      boolean capReached,
      long settles,
      long longestSettleNanos,
      Map<String, Long> drops) {
    this.operations = operations;
    this.savedNanos = savedNanos;
    this.instances = instances;
    this.capReached = capReached;
    this.settles = settles;
    this.longestSettleNanos = longestSettleNanos;
    this.drops = Collections.unmodifiableMap(new TreeMap<>(drops));
  }
}
