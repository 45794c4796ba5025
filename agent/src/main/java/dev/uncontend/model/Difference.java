package dev.uncontend.model;

import java.util.List;

/** Two reports, and what changed between them. */
public final class Difference {
  public final Report before;
  public final Report after;

  /** One for each hotspot that either report finds contended, by kind and then by size. */
  public final List<Change> changes;

  public Difference(Report before, Report after, List<Change> changes) {
    this.before = before;
    this.after = after;
    this.changes = List.copyOf(changes);
  }
}
