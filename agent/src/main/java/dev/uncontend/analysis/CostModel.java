package dev.uncontend.analysis;

/**
 * Estimates the CPU time that contention wastes, by treating each cache line as a queue with one
 * server. A line moves to one core at a time, so it cannot be busy for more than all of the time;
 * but as it nears that limit, every thread that wants it waits as well.
 */
public final class CostModel {
  /** What an atomic write costs when its core has the line. That part is not lost to contention. */
  private static final double UNCONTENDED_NANOS = 6;

  /** What a redirected add costs beyond an uncontended one, for finding its stripes. */
  private static final double REDIRECT_NANOS = 3;

  /** A contended loop takes this much longer while it is profiled. */
  private static final double PROFILING_SLOWDOWN = 1.1;

  private static final double SATURATION = 0.9;

  private final double handoffNanos;

  /** A model for a machine on which a line takes this long to move between two cores. */
  public CostModel(double handoffNanos) {
    this.handoffNanos = handoffNanos;
  }

  /** The share of the time that each line spends moving, 0 to 1. */
  private double utilisation(Traffic traffic) {
    return traffic.threads < 2 ? 0 : Math.min(1, demand(traffic));
  }

  private double demand(Traffic traffic) {
    return traffic.transfers * handoffNanos / (traffic.lines * traffic.nanos);
  }

  /**
   * The share of the observed transfers that can really have happened. A probe slows the threads it
   * watches, so in a tight loop it sees more handoffs than the line has time for.
   */
  public double feasibleShare(Traffic traffic) {
    return traffic.threads < 2 ? 0 : 1 / Math.max(1, demand(traffic));
  }

  public boolean isSaturated(Traffic traffic) {
    return utilisation(traffic) >= SATURATION;
  }

  public double lostNanos(Traffic traffic) {
    double busy = utilisation(traffic);
    // The mean length of the queue: u + u^2 + ..., with a term for each thread that can join it.
    double waiting = 0;
    double term = 1;
    for (int i = 0; i < traffic.threads; i++) {
      term *= busy;
      waiting += term;
    }
    return Math.min(
        waiting * traffic.lines * traffic.nanos,
        maxLostNanos(traffic.nanos, traffic.operations, traffic.threads));
  }

  /**
   * The time that stripes would save, compared with a run that has no agent. It is at least a
   * quarter of the loss, because the cost of redirecting applies only to the contended instances,
   * and only while they are contended.
   */
  public static double predictedSaving(double lostNanos, double operations) {
    return Math.max(lostNanos / 4, lostNanos / PROFILING_SLOWDOWN - operations * REDIRECT_NANOS);
  }

  /**
   * An upper bound on what stripes have saved while these threads added to them. Without stripes
   * the adds would have run one after another, taking {@code threads} times as long, and all the
   * threads would have been busy for that time.
   */
  public static double maxSavedNanos(double nanos, int threads) {
    return (double) threads * threads * nanos;
  }

  /**
   * An upper bound on the loss: all the time that these threads had, less what their operations
   * would have cost anyway. It is at least a quarter of that time, since the processor's atomics
   * may be faster than assumed.
   */
  public static double maxLostNanos(double nanos, double operations, int threads) {
    double available = threads * nanos;
    return Math.max(available / 4, available - operations * UNCONTENDED_NANOS);
  }
}
