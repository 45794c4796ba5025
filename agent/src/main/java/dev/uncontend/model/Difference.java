package dev.uncontend.model;

import java.util.List;

/** Two reports, and what changed between them. */
public final class Difference {
  public final Report before;
  public final Report after;

  /** One for each hotspot that either report finds contended, by kind and then by size. */
  public final List<Change> changes;

  /** The fields that are contended afterwards in a way that the earlier run could not see. */
  public final List<String> unseenBefore;

  /** The same the other way round. */
  public final List<String> unseenAfter;

  /** The least change that counts, as a share of the smaller cost. */
  public final double tolerance;

  public Difference(
      Report before,
      Report after,
      List<Change> changes,
      List<String> unseenBefore,
      List<String> unseenAfter,
      double tolerance) {
    this.unseenBefore = List.copyOf(unseenBefore);
    this.unseenAfter = List.copyOf(unseenAfter);
    this.tolerance = tolerance;
    this.before = before;
    this.after = after;
    this.changes = List.copyOf(changes);
  }
}
