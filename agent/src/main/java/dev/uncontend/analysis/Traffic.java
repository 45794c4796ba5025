package dev.uncontend.analysis;

/** The writes to one field in a short stretch of time, as the samples estimate it. */
public final class Traffic {
  public final double nanos;
  public final double operations;

  /** How often a cache line would have to move, if moving took no time. */
  public final double transfers;

  /** The number of instances, and so of cache lines, that share those transfers. At least 1. */
  public final double lines;

  /** The threads that used the field and can run at the same time. */
  public final int threads;

  public Traffic(double nanos, double operations, double transfers, double lines, int threads) {
    this.nanos = nanos;
    this.operations = operations;
    this.transfers = transfers;
    this.lines = lines;
    this.threads = threads;
  }
}
