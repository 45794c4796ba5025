package dev.uncontend.model;

/**
 * One entry of a hotspot's timeline. It covers the time up to the next multiple of {@link
 * Report#timelineStep}.
 */
public final class Moment {
  /** Counted from the start of profiling. */
  public final long second;

  public final long operations;
  public final long lostNanos;
  public final long waitedNanos;

  public Moment(long second, long operations, long lostNanos) {
    this(second, operations, lostNanos, 0);
  }

  public Moment(long second, long operations, long lostNanos, long waitedNanos) {
    this.second = second;
    this.operations = operations;
    this.lostNanos = lostNanos;
    this.waitedNanos = waitedNanos;
  }

  /** The sum of two of the same second. Throws {@link ArithmeticException} if it no longer fits. */
  public Moment plus(Moment other) {
    return new Moment(
        second,
        Math.addExact(operations, other.operations),
        Math.addExact(lostNanos, other.lostNanos),
        Math.addExact(waitedNanos, other.waitedNanos));
  }
}
