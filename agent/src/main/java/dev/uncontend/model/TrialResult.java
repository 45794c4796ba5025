package dev.uncontend.model;

/** What switching the repairs on and off in one JVM measured. */
public final class TrialResult {
  /** The repaired field whose writes were counted as the measure of the program's progress. */
  public final String field;

  /** Each pair is one slice of time with the repairs and one without. */
  public final long pairs;

  /** The speed-up in writes per second. */
  public final Speedup rate;

  /** The speed-up in the process's CPU time per write. */
  public final Speedup cpu;

  public TrialResult(String field, long pairs, Speedup rate, Speedup cpu) {
    this.field = field;
    this.pairs = pairs;
    this.rate = rate;
    this.cpu = cpu;
  }
}
