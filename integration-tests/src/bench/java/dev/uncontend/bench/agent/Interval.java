package dev.uncontend.bench.agent;

import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A mean with Student's 95% interval. With fewer than two values the bounds are NaN. */
final class Interval {
  final double value;
  final double low;
  final double high;

  private Interval(double value, double low, double high) {
    this.value = value;
    this.low = low;
    this.high = high;
  }

  static Interval of(double[] values) {
    double mean = StatUtils.mean(values);
    double margin =
        values.length < 2
            ? Double.NaN
            : new TDistribution(values.length - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(StatUtils.variance(values) / values.length);
    return new Interval(mean, mean - margin, mean + margin);
  }

  Interval exp() {
    return new Interval(Math.exp(value), Math.exp(low), Math.exp(high));
  }

  @Override
  public String toString() {
    if (Double.isNaN(low)) {
      return String.format(Locale.ROOT, "%.3f", value);
    }
    // Two decimals would hide most of a narrow interval.
    String number = high - low < 0.1 ? "%.3f" : "%.2f";
    return String.format(
        Locale.ROOT, number + " (" + number + " to " + number + ")", value, low, high);
  }
}
