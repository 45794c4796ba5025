package dev.uncontend.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A line of code that writes or reads a hotspot in one way. */
public final class Site {
  public final Location location;
  public final Use use;

  /** All zero for a site that reads. */
  public final Counts counts;

  /** For a site in a jar, the first frame outside that jar that most often leads to it. */
  public final @Nullable Location caller;

  /** The innermost frame of the user's own code, where that is neither the site nor its caller. */
  public final @Nullable Location origin;

  public Site(Location location, Use use, Counts counts) {
    this(location, use, counts, null, null);
  }

  public Site(Location location, Use use, Counts counts, @Nullable Location caller) {
    this(location, use, counts, caller, null);
  }

  public Site(
      Location location,
      Use use,
      Counts counts,
      @Nullable Location caller,
      @Nullable Location origin) {
    this.origin = location.equals(origin) || Objects.equals(caller, origin) ? null : origin;
    this.location = location;
    this.use = use;
    this.counts = counts;
    this.caller = caller;
  }
}
