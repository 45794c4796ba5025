package dev.uncontend.report.common;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Series;
import java.util.ArrayList;
import java.util.List;

/** The sentences and the table about what {@code compare} measured. */
public final class ComparisonWording {
  /** Wall time, CPU time, then the user's metrics. */
  public final List<Gain> gains = new ArrayList<>();

  private final Comparison comparison;

  public ComparisonWording(Comparison comparison) {
    this.comparison = comparison;
    gains.add(comparison.wall);
    gains.add(comparison.cpu);
    gains.addAll(comparison.metrics);
  }

  /** The first metric decides, because a load or a benchmark often runs for a fixed time. */
  public String headline() {
    if (!comparison.doubt.isEmpty()) {
      return "inconclusive: " + comparison.doubt;
    }
    boolean byMetric = !comparison.metrics.isEmpty();
    Gain gain = byMetric ? comparison.metrics.get(0) : comparison.wall;
    String outcome =
        gain.isFaster()
            ? "striping was {0} times as fast"
            : gain.isSlower()
                ? "striping was slower, at {0} of the speed"
                : "no measurable difference";
    return Template.fill(
        outcome + " ({1}, measured in {2} pairs of runs)",
        Numbers.fixed(gain.speedup, 2),
        byMetric ? gain.series.name : "wall time",
        comparison.runs());
  }

  public Table table() {
    Table table = new Table();
    for (Gain gain : gains) {
      double baseline = Series.median(gain.series.baseline);
      double striped = Series.median(gain.series.striped);
      Table.Row row = table.row().text("figure", label(gain));
      row.number("no agent", Numbers.measured(baseline), baseline);
      row.number("striped", Numbers.measured(striped), striped);
      row.number("speed-up", Numbers.fixed(gain.speedup, 2), gain.speedup);
      row.number("95% interval", TrialWording.describe("{1}", gain), gain.low);
      row.text("verdict", gain.verdict().replace('-', ' '));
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
    String startup = Numbers.seconds(comparison.startupSeconds);
    remarks.add("The agent adds " + startup + " to a JVM that does nothing" + effectOfStartup());
    comparison.notes.forEach(note -> remarks.add("Note: " + note));
    return remarks;
  }

  private String effectOfStartup() {
    if (comparison.service) {
      return ". The times above cover the load alone, and the CPU time is the service's.";
    }
    if (!comparison.metrics.isEmpty()) {
      return ", which the wall and CPU times include.";
    }
    double rest = Series.median(comparison.wall.series.striped) - comparison.startupSeconds;
    if (rest < comparison.startupSeconds) {
      return ". That is most of each striped run: give the program more work.";
    }
    return Template.fill(
        ", which the times above include. Without that start-up cost the speed-up in wall time would be about {0}.",
        Numbers.fixed(Series.median(comparison.wall.series.baseline) / rest, 2));
  }

  public String label(Gain gain) {
    String direction = gain.series.higherIsBetter ? " (higher is better)" : " (lower is better)";
    return gain.series.name + (comparison.metrics.contains(gain) ? direction : "");
  }
}
