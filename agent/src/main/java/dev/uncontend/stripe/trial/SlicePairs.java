package dev.uncontend.stripe.trial;

import dev.uncontend.analysis.Gains;
import dev.uncontend.model.Speedup;
import dev.uncontend.model.TrialResult;
import java.util.Arrays;

/** The pairs of slices that a trial has measured on one field, and their speed-ups. */
final class SlicePairs {
  /** With fewer pairs, a trial has no result. */
  static final int MIN_PAIRS_FOR_RESULT = 5;

  /** With fewer pairs, a trial goes on, since its intervals may be narrow by chance. */
  static final int MIN_PAIRS_TO_END = 30;

  /** A slice with fewer writes is discarded, because the program was nearly idle. */
  private static final double MIN_WRITES = 100;

  /**
   * Widens each interval, since an add whose stripes are paused is not quite the same code as with
   * no agent.
   */
  private static final double INTERVAL_WIDENING = 1.005;

  private static final double MAX_INTERVAL_RATIO = 1.025;

  final String field;

  // The logarithms of each pair's speed-ups.
  private double[] rates = {};
  private double[] cpus = {};

  SlicePairs(String field) {
    this.field = field;
  }

  /** Returns false if the pair cannot be used. */
  boolean add(Slice off, Slice on) {
    if (Math.min(off.writes, on.writes) < MIN_WRITES) {
      return false;
    }
    double writes = on.writes / off.writes;
    rates = with(rates, Math.log(writes * (double) off.nanos / (double) on.nanos));
    cpus = with(cpus, Math.log(writes * (double) off.cpuNanos / (double) on.cpuNanos));
    return true;
  }

  private static double[] with(double[] values, double value) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = value;
    return longer;
  }

  int count() {
    return rates.length;
  }

  /**
   * Whether both intervals are narrow enough to end the trial. Only their width counts, because
   * stopping as soon as an interval excludes 1 would report noise as a gain.
   */
  boolean isNarrow() {
    return count() >= MIN_PAIRS_TO_END && isNarrow(speedup(rates)) && isNarrow(speedup(cpus));
  }

  private static boolean isNarrow(Speedup figure) {
    return figure.high <= MAX_INTERVAL_RATIO * figure.speedup;
  }

  /** There must be at least two pairs. */
  TrialResult result() {
    return new TrialResult(field, count(), speedup(rates), speedup(cpus));
  }

  private static Speedup speedup(double[] logs) {
    Speedup mean = Gains.ofLogs(logs);
    return new Speedup(mean.speedup, mean.low / INTERVAL_WIDENING, mean.high * INTERVAL_WIDENING);
  }
}
