package dev.uncontend.model;

/** What kind of contention a hotspot has, which decides its remedy. */
public enum Verdict {
  /** Adds whose result is discarded. */
  STRIPE("stripe"),
  /** Adds whose result the caller uses. */
  RESULT_USED("result-used"),
  /** Compare-and-set calls. */
  CAS_LOOP("cas-loop"),
  /** Sets and swaps. */
  SHARED_WRITE("shared-write"),
  /** Read so often that stripes would cost more than they save. */
  READ_HEAVY("read-heavy"),
  /** Threads do not compete for it, although it may be written often. */
  NOT_CONTENDED("not-contended");

  /** The spelling in reports. */
  public final String key;

  Verdict(String key) {
    this.key = key;
  }
}
