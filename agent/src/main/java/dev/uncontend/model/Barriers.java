package dev.uncontend.model;

/** Pauses of the JVM for reading per-thread cells. Only a report of an earlier release has any. */
public final class Barriers {
  public static final Barriers NONE = new Barriers(0, 0, 0);

  public final long count;

  /** The time of all of them together. */
  public final long nanos;

  public final long longestNanos;

  public Barriers(long count, long nanos, long longestNanos) {
    this.count = count;
    this.nanos = nanos;
    this.longestNanos = longestNanos;
  }

  /** Throws {@link ArithmeticException} if a total no longer fits 64 bits. */
  public Barriers plus(Barriers other) {
    return new Barriers(
        Math.addExact(count, other.count),
        Math.addExact(nanos, other.nanos),
        Math.max(longestNanos, other.longestNanos));
  }
}
