package dev.uncontend.model;

/** How one hotspot differs between two reports. */
public final class Change {
  /** Listed in the order in which a diff shows them. */
  public enum Kind {
    APPEARED("appeared"),
    GREW("grew"),
    SHRANK("shrank"),
    WENT("went"),
    UNCHANGED("unchanged");

    /** The spelling in reports. */
    public final String key;

    Kind(String key) {
      this.key = key;
    }
  }

  /** The hotspot's name, without the line number that an unresolved name ends in. */
  public final String name;

  public final Kind kind;
  public final Rates before;
  public final Rates after;

  /**
   * Whether the costs differ, but it is called unchanged because the runs had different shares of
   * the machine or the later run left it {@linkplain Rates#unjudged unjudged}.
   */
  public final boolean unclear;

  /** The costs count as equal unless they differ by more than this share of the smaller. */
  public final double margin;

  public Change(String name, Kind kind, Rates before, Rates after, boolean unclear, double margin) {
    this.margin = margin;
    this.name = name;
    this.kind = kind;
    this.before = before;
    this.after = after;
    this.unclear = unclear;
  }
}
