package dev.uncontend.model;

import org.jspecify.annotations.Nullable;

/** A line of code that uses a word in one way. */
public final class Site {
  public final Location location;
  public final Use use;

  /** All zero for a site that reads. */
  public final Counts counts;

  /** For a site in a jar, the first frame outside that jar that most often leads to it. */
  public final @Nullable Location caller;

  public Site(Location location, Use use, Counts counts) {
    this(location, use, counts, null);
  }

  public Site(Location location, Use use, Counts counts, @Nullable Location caller) {
    this.location = location;
    this.use = use;
    this.counts = counts;
    this.caller = caller;
  }
}
