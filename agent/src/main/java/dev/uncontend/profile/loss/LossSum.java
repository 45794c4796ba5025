package dev.uncontend.profile.loss;

import java.util.ArrayDeque;
import java.util.List;

/** One kind of loss of one field: its sum, the variance of that sum, and its worst second. */
public final class LossSum {
  /** A field is contended if it costs this share of one core. */
  private static final double THRESHOLD = 0.01;

  private static final int SLICES_PER_SECOND = (int) (1_000_000_000 / Slices.NANOS);

  /** The distance from an estimate to its lower confidence bound. */
  private static final double STANDARD_ERRORS = 1.2;

  private final int minObservations;
  private final Estimate whole = new Estimate(0);
  private final ArrayDeque<Estimate> lastSecond = new ArrayDeque<>(1);
  private double worstSecond;

  private static final class Estimate {
    final long slice;
    double nanos;
    double variance;
    long observations;

    Estimate(long slice) {
      this.slice = slice;
    }

    void add(double moreNanos, double moreVariance, long moreObservations) {
      nanos += moreNanos;
      variance += moreVariance;
      observations += moreObservations;
    }
  }

  /** A sum counts only if it rests on at least this many observations. */
  public LossSum(int minObservations) {
    this.minObservations = minObservations;
  }

  /**
   * The one rule for {@code contended}. The lower confidence bounds of a field's losses must reach
   * 1% of a core, either added up over the whole run, or for one of them in its worst second.
   */
  public static boolean isContended(List<LossSum> losses, long runNanos) {
    double inRun = 0;
    double inWorstSecond = 0;
    for (LossSum loss : losses) {
      inRun += loss.lowerConfidenceBound(loss.whole);
      inWorstSecond = Math.max(inWorstSecond, loss.worstSecond);
    }
    return inRun >= THRESHOLD * (double) runNanos || inWorstSecond >= THRESHOLD * 1e9;
  }

  /**
   * Adds a loss to a slice, which must not be earlier than the previous one.
   *
   * @param effectiveSamples the number of equal, independent samples that the loss amounts to
   * @param observations the probes or polls that showed contention
   */
  public void add(long slice, double nanos, double effectiveSamples, int observations) {
    double variance = nanos * nanos / Math.max(1, effectiveSamples);
    whole.add(nanos, variance, observations);
    if (nanos == 0) {
      return;
    }
    if (lastSecond.isEmpty() || lastSecond.getLast().slice != slice) {
      lastSecond.addLast(new Estimate(slice));
    }
    lastSecond.getLast().add(nanos, variance, observations);
    while (slice - lastSecond.getFirst().slice >= SLICES_PER_SECOND) {
      lastSecond.removeFirst();
    }
    Estimate second = new Estimate(slice);
    for (Estimate each : lastSecond) {
      second.add(each.nanos, each.variance, each.observations);
    }
    worstSecond = Math.max(worstSecond, lowerConfidenceBound(second));
  }

  public double nanos() {
    return whole.nanos;
  }

  private double lowerConfidenceBound(Estimate estimate) {
    return estimate.observations < minObservations
        ? 0
        : Math.max(0, estimate.nanos - STANDARD_ERRORS * Math.sqrt(estimate.variance));
  }
}
