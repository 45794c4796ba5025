package dev.uncontend.model;

/** The job that a field does, which decides its advice. A wrong role is worse than none. */
public enum Role {
  /** Only goes up, and nobody looks at what an add returns. */
  COUNTER("counter"),
  /** Goes up and down with the things that it counts. */
  GAUGE("gauge"),
  /** Hands out values that only have to differ. */
  SEQUENCE("sequence"),
  /** Picks one of several things in turn. */
  CURSOR("cursor"),
  /** Keeps a maximum or a minimum. */
  MAXIMUM("maximum"),
  /** Is added to by a compare-and-set loop. */
  SUM("sum"),
  /** Holds a time or a flag. */
  STAMP("stamp"),
  LOCK("lock"),
  /** Frees something when it falls to zero. */
  REFCOUNT("refcount"),
  /** Refuses work beyond a bound. */
  LIMIT("limit"),
  QUEUE("queue"),
  UNKNOWN("unknown");

  /** The spelling in reports. */
  public final String key;

  Role(String key) {
    this.key = key;
  }
}
