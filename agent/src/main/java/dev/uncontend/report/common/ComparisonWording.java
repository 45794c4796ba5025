package dev.uncontend.report.common;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Series;
import java.util.ArrayList;
import java.util.List;

/** The sentences and the table about what {@code compare} measured. */
public final class ComparisonWording {
  private final Comparison comparison;
  private final List<Gain> gains = new ArrayList<>();

  public ComparisonWording(Comparison comparison) {
    this.comparison = comparison;
    gains.add(comparison.wall);
    gains.add(comparison.cpu);
    gains.addAll(comparison.metrics);
  }

  /** Wall time, CPU time, then the user's metrics. */
  public List<Gain> gains() {
    return List.copyOf(gains);
  }

  /**
   * The headline. The first metric decides it, because a load or a benchmark often runs for a fixed
   * time whatever the speed.
   */
  public String finding() {
    if (!comparison.doubt.isEmpty()) {
      return "inconclusive: " + comparison.doubt;
    }
    boolean byMetric = !comparison.metrics.isEmpty();
    Gain gain = byMetric ? comparison.metrics.get(0) : comparison.wall;
    String outcome =
        gain.isFaster()
            ? "striping was " + times(gain.speedup) + " times as fast"
            : gain.isSlower()
                ? "striping was slower, at " + times(gain.speedup) + " of the speed"
                : "no measurable difference";
    return outcome
        + " ("
        + (byMetric ? gain.series.name : "wall time")
        + ", measured in "
        + comparison.runs()
        + " pairs of runs)";
  }

  public Table table() {
    Table table = new Table("figure", "no agent", "striped", "speed-up", "95% interval", "verdict");
    for (Gain gain : gains) {
      table
          .row()
          .text(label(gain))
          .number(median(gain.series.baseline), Series.median(gain.series.baseline))
          .number(median(gain.series.striped), Series.median(gain.series.striped))
          .number(times(gain.speedup), gain.speedup)
          .number(times(gain.low) + " to " + times(gain.high), gain.low)
          .text(gain.verdict().replace('-', ' '));
    }
    return table;
  }

  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    remarks.add("Command: " + comparison.command);
    remarks.add(
        comparison.striped.isEmpty()
            ? "No field was striped, so any difference is the agent's own cost, or noise."
            : "Striped: " + String.join(", ", comparison.striped));
    remarks.add(
        "The two columns are medians. The speed-up is the geometric mean of each pair's ratio, which cancels the machine's drift, so it need not be their quotient.");
    remarks.add(startup());
    comparison.notes.forEach(note -> remarks.add("Note: " + note));
    return remarks;
  }

  private String startup() {
    String cost =
        "The agent adds "
            + Numbers.seconds(comparison.startupSeconds)
            + " to a JVM that does nothing";
    if (comparison.service) {
      return cost + ". The times above cover the load alone, and the CPU time is the service's.";
    }
    if (!comparison.metrics.isEmpty()) {
      return cost + ", which the wall and CPU times include.";
    }
    double rest = Series.median(comparison.wall.series.striped) - comparison.startupSeconds;
    if (rest < comparison.startupSeconds) {
      return cost + ". That is most of each striped run: give the program more work.";
    }
    return cost
        + ", which the times above include. Without that start-up cost the speed-up in wall time"
        + " would be about "
        + times(Series.median(comparison.wall.series.baseline) / rest)
        + ".";
  }

  public String label(Gain gain) {
    Series series = gain.series;
    return comparison.metrics.contains(gain)
        ? series.name + " (" + (series.higherIsBetter ? "higher" : "lower") + " is better)"
        : series.name;
  }

  public static String median(List<Double> values) {
    return Numbers.measured(Series.median(values));
  }

  private static String times(double factor) {
    return Numbers.fixed(factor, 2);
  }
}
