package dev.uncontend.stripe.trial;

import dev.uncontend.analysis.Gains;
import dev.uncontend.model.Speedup;
import dev.uncontend.model.TrialResult;
import java.util.Arrays;

/**
 * The pairs of slices that a trial has measured by one field's writes, and what follows from them.
 */
final class Pairs {
  /** Fewer give no result. */
  static final int FEWEST = 5;

  /** Fewer do not end a trial, since their interval may be narrow by chance. */
  static final int ENOUGH = 30;

  /** A slice with fewer writes fell into a lull of the load. */
  private static final double FEWEST_WRITES = 100;

  /**
   * Widens each interval, since an add whose stripes are paused is not quite the same code as with
   * no agent.
   */
  private static final double ALLOWANCE = 1.005;

  private static final double NARROW = 1.025;

  final String field;

  // The logarithms of each pair's speed-ups.
  private double[] rates = {};
  private double[] cpus = {};

  Pairs(String field) {
    this.field = field;
  }

  /** Returns false if the pair cannot be used. */
  boolean add(Slice off, Slice on) {
    if (Math.min(off.writes, on.writes) < FEWEST_WRITES) {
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
   * It asks for the width alone. Stopping once an interval excludes 1 would claim gains that are
   * noise.
   */
  boolean isNarrow() {
    return count() >= ENOUGH && isNarrow(speedup(rates)) && isNarrow(speedup(cpus));
  }

  private static boolean isNarrow(Speedup figure) {
    return figure.high <= NARROW * figure.speedup;
  }

  /** It takes at least two pairs. */
  TrialResult result() {
    return new TrialResult(field, count(), speedup(rates), speedup(cpus));
  }

  private static Speedup speedup(double[] logs) {
    Speedup mean = Gains.ofLogs(logs);
    return new Speedup(mean.speedup, mean.low / ALLOWANCE, mean.high * ALLOWANCE);
  }
}
