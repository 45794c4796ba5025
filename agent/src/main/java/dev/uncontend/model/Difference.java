package dev.uncontend.model;

import java.util.List;

/** Two reports, and what changed between them. */
public final class Difference {
  private static final double UNLIKE_SHARES = 0.15;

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

  /** The {@linkplain Change#margin margin} of the sum of the changes. */
  public final double totalMargin;

  /** What the user calls the two reports. */
  public final List<String> names;

  public Difference(
      Report before,
      Report after,
      List<Change> changes,
      List<String> unseenBefore,
      List<String> unseenAfter,
      double tolerance,
      double totalMargin) {
    this(
        before, after, changes, unseenBefore, unseenAfter, tolerance, totalMargin, List.of("", ""));
  }

  private Difference(
      Report before,
      Report after,
      List<Change> changes,
      List<String> unseenBefore,
      List<String> unseenAfter,
      double tolerance,
      double totalMargin,
      List<String> names) {
    this.totalMargin = totalMargin;
    this.names = names;
    this.unseenBefore = List.copyOf(unseenBefore);
    this.unseenAfter = List.copyOf(unseenAfter);
    this.tolerance = tolerance;
    this.before = before;
    this.after = after;
    this.changes = List.copyOf(changes);
  }

  /** Whether one run had so much less of the machine that its threads met less often. */
  public static boolean haveUnlikeShares(Report one, Report other) {
    return one.conclusive != other.conclusive
        || Math.abs(one.machineShare() - other.machineShare()) >= UNLIKE_SHARES;
  }

  public Difference named(String beforeName, String afterName) {
    return new Difference(
        before,
        after,
        changes,
        unseenBefore,
        unseenAfter,
        tolerance,
        totalMargin,
        List.of(beforeName, afterName));
  }
}
