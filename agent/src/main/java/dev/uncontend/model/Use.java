package dev.uncontend.model;

/** What a site does with its atomic. */
public enum Use {
  /** Adds, and discards the result or returns it to a caller that does. */
  ADD("add"),
  /** Adds, and uses the result or may do so. */
  ADD_AND_USE("add-and-use"),
  /** Compares and sets, itself or inside {@code updateAndGet} and the like. */
  CAS("cas"),
  /** Sets or swaps. */
  SET("set"),
  /** Reads. */
  READ("read");

  /** The spelling in reports. */
  public final String key;

  Use(String key) {
    this.key = key;
  }
}
