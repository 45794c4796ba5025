package dev.uncontend.model;

/** A line of code that uses an atomic in one way. */
public final class Site {
  public final Location location;
  public final Use use;

  /** All zero for a site that reads. */
  public final Counts counts;

  public Site(Location location, Use use, Counts counts) {
    this.location = location;
    this.use = use;
    this.counts = counts;
  }
}
