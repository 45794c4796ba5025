package dev.uncontend.model;

import java.util.List;

/** One figure, measured in pairs of runs. Every value is above zero. */
public final class Series {
  public final String name;
  public final boolean higherIsBetter;

  /** The runs with no agent. */
  public final List<Double> baseline;

  /**
   * The runs with striping; each came directly before or after the baseline run of the same index.
   */
  public final List<Double> striped;

  public Series(String name, boolean higherIsBetter, List<Double> baseline, List<Double> striped) {
    this.name = name;
    this.higherIsBetter = higherIsBetter;
    this.baseline = List.copyOf(baseline);
    this.striped = List.copyOf(striped);
  }

  public static double median(List<Double> values) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
