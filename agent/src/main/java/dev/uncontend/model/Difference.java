package dev.uncontend.model;

import java.util.ArrayList;
import java.util.List;

/** Two reports, and what changed between them. */
public final class Difference {
  private static final double UNLIKE_SHARES = 0.15;

  public final Report before;
  public final Report after;

  /** What the user calls the two reports; empty if they have no names. */
  public String beforeName = "";

  public String afterName = "";

  /** One for each hotspot that either report finds contended, by kind and then by size. */
  public final List<Change> changes = new ArrayList<>();

  /** The fields that the later run finds contended in a way that the earlier run could not see. */
  public List<String> unseenBefore = List.of();

  /** The fields that the earlier run finds contended in a way that the later run could not see. */
  public List<String> unseenAfter = List.of();

  /** The smallest change that is not noise, as a share of the smaller cost. */
  public double tolerance;

  /** The sums over all the changes. */
  public Rates totalBefore = Rates.NONE;

  public Rates totalAfter = Rates.NONE;

  /** The {@linkplain Change#margin margin} between those sums. */
  public double totalMargin;

  public Difference(Report before, Report after) {
    this.before = before;
    this.after = after;
  }

  /** Whether one run got so much less CPU time than it asked for that costs do not compare. */
  public static boolean haveUnlikeShares(Report one, Report other) {
    return one.conclusive != other.conclusive
        || Math.abs(one.machineShare() - other.machineShare()) >= UNLIKE_SHARES;
  }
}
