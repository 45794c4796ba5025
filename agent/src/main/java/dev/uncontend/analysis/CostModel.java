package dev.uncontend.analysis;

/**
 * Estimates the CPU time that contention wastes, by treating each cache line as a queue with one
 * server. A line moves to one core at a time, so it cannot be busy for more than all of the time;
 * but as it nears that limit, every thread that wants it waits as well.
 */
public final class CostModel {
  /** What an atomic write costs when its line is at hand. That part is not lost to contention. */
  private static final double UNCONTENDED_NANOS = 6;

  /** What a redirected add costs beyond an uncontended one, for finding its stripes. */
  private static final double REDIRECT_NANOS = 3;

  /** A contended loop takes this much longer while it is profiled. */
  private static final double PROFILING_SLOWDOWN = 1.1;

  private static final double SATURATION = 0.9;

  private final double transferNanos;

  /** A model for a machine on which a line takes this long to move between two cores. */
  public CostModel(double transferNanos) {
    this.transferNanos = transferNanos;
  }

  /** The share of the time that each line spends moving, 0 to 1. */
  private double utilisation(Traffic traffic) {
    return traffic.threads < 2 ? 0 : Math.min(1, demand(traffic));
  }

  private double demand(Traffic traffic) {
    return traffic.transfers * transferNanos / (traffic.lines * traffic.nanos);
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
   * What stripes would save a run with no agent. The floor is there because a contended field's
   * adds need not all be redirected: only those of its contended instances, and only meanwhile.
   */
  public static double predictedSaving(double lostNanos, double operations) {
    return Math.max(lostNanos / 4, lostNanos / PROFILING_SLOWDOWN - operations * REDIRECT_NANOS);
  }

  /**
   * The most that stripes can have saved while these threads added to them. On one line the threads
   * would have taken turns, and each turn would have cost about as much again to hand over.
   */
  public static double mostSaved(double nanos, int threads) {
    return (double) threads * threads * nanos;
  }

  /**
   * All the time these threads had, less what their operations would have cost anyway. The floor
   * keeps a processor with faster atomics than assumed from hiding its contention.
   */
  public static double maxLostNanos(double nanos, double operations, int threads) {
    double available = threads * nanos;
    return Math.max(available / 4, available - operations * UNCONTENDED_NANOS);
  }
}
