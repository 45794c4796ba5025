package dev.uncontend.analysis;

import dev.uncontend.model.Gain;
import dev.uncontend.model.Series;
import dev.uncontend.model.Speedup;

/**
 * The statistics of {@code compare} and of a trial: Student's interval on the logarithms of each
 * pair's ratio. Running the pairs in alternating order cancels a machine's drift, and with
 * logarithms twice as fast and half as fast cancel each other.
 */
public final class Gains {
  /** Student's t at 97.5%, for one degree of freedom and up. */
  private static final double[] T_QUANTILES = {
    12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228
  };

  private Gains() {}

  /** The series must hold at least two pairs. */
  public static Gain of(Series series) {
    int pairs = series.baseline.size();
    double[] logs = new double[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      double log = Math.log(series.baseline.get(pair) / series.striped.get(pair));
      logs[pair] = series.higherIsBetter ? -log : log;
    }
    Speedup mean = ofLogs(logs);
    return new Gain(series, mean.speedup, mean.low, mean.high);
  }

  /** Takes the logarithm of each pair's speed-up, for at least two pairs. */
  public static Speedup ofLogs(double[] logs) {
    int pairs = logs.length;
    double sum = 0;
    for (double log : logs) {
      sum += log;
    }
    double mean = sum / pairs;
    double squares = 0;
    for (double log : logs) {
      squares += (log - mean) * (log - mean);
    }
    double margin = quantile(pairs - 1) * Math.sqrt(squares / (pairs - 1) / pairs);
    return new Speedup(Math.exp(mean), Math.exp(mean - margin), Math.exp(mean + margin));
  }

  /** Beyond the table, this power series in 1 / degrees is right to three decimals. */
  static double quantile(int degrees) {
    if (degrees <= T_QUANTILES.length) {
      return T_QUANTILES[degrees - 1];
    }
    return 1.95996 + (2.3723 + (2.8225 + 2.556 / degrees) / degrees) / degrees;
  }
}
