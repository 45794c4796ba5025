package dev.uncontend.model;

/** How often an atomic was written, and how its compare-and-set calls fared. */
public final class Counts {
  /** Writes and attempted writes, each once. */
  public final long operations;

  public final long casAttempts;
  public final long casFailures;

  /** The failures that another thread's write caused. */
  public final long retries;

  public Counts(long operations, long casAttempts, long casFailures, long retries) {
    this.operations = operations;
    this.casAttempts = casAttempts;
    this.casFailures = casFailures;
    this.retries = retries;
  }

  public static final Counts NONE = new Counts(0, 0, 0, 0);

  public Counts plus(Counts other) {
    return new Counts(
        operations + other.operations,
        casAttempts + other.casAttempts,
        casFailures + other.casFailures,
        retries + other.retries);
  }
}
