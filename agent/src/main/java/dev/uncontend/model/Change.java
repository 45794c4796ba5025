package dev.uncontend.model;

/** How one hotspot differs between two reports. */
public final class Change {
  /** In the order of a reader's interest. */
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

  /** The hotspot's name, less the line number if it is unresolved. */
  public final String name;

  public final Kind kind;
  public final Rates before;
  public final Rates after;

  /**
   * Whether it is only called unchanged because the runs had unlike shares of the machine, or
   * because the later run left it {@linkplain Rates#unjudged unjudged}.
   */
  public final boolean unclear;

  /** One cost must exceed the other by this share of the smaller to have changed. */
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
