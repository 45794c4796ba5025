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

  public Moment(long second, long operations, long lostNanos) {
    this.second = second;
    this.operations = operations;
    this.lostNanos = lostNanos;
  }
}
