package dev.uncontend.report;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Report;
import dev.uncontend.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What {@code compare} measured, in each format. */
final class ComparisonReport {
  private final Comparison comparison;
  private final List<Gain> gains = new ArrayList<>();

  ComparisonReport(Comparison comparison) {
    this.comparison = comparison;
    gains.add(comparison.wall);
    gains.add(comparison.cpu);
    gains.addAll(comparison.metrics);
  }

  String text() {
    Lines lines = new Lines().add("uncontend: " + finding());
    TextTable.write(lines, table());
    lines.blank();
    remarks().forEach(remark -> lines.wrap("", remark));
    return lines.toString();
  }

  String html() {
    Html html = new Html().tag("h1", HtmlPage.sentence(finding()));
    HtmlTable.write(html, table());
    remarks().forEach(remark -> html.tag("p", remark));
    html.tag("h2", "Before and after: the median, and a mark for each run");
    for (Gain gain : gains) {
      List<Double> baseline = gain.series.baseline;
      List<Double> striped = gain.series.striped;
      double scale = Math.max(Collections.max(baseline), Collections.max(striped));
      new PairedBars(html, label(gain), scale)
          .before("no agent", Series.median(baseline), median(baseline))
          .marks(baseline)
          .after("striped", Series.median(striped), median(striped))
          .marks(striped);
    }
    return HtmlPage.of("Uncontend comparison", html);
  }

  String json() {
    JsonWriter json = new JsonWriter().object().put("format", Report.FORMAT);
    json.put("runs", comparison.runs()).put("striped", comparison.striped);
    gain(json.key("wall"), comparison.wall);
    gain(json.key("cpu"), comparison.cpu);
    json.key("metrics").array();
    comparison.metrics.forEach(metric -> gain(json, metric));
    json.end().put("service", comparison.service);
    json.put("startupSeconds", comparison.startupSeconds).put("notes", comparison.notes);
    return json.end().toString();
  }

  /** A load often runs for a fixed time, so for a service the user's own figure says more. */
  private String finding() {
    boolean byMetric = comparison.service && !comparison.metrics.isEmpty();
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

  private Table table() {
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

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    remarks.add(
        comparison.striped.isEmpty()
            ? "No field was striped, so any difference is the agent's own cost, or noise."
            : "Striped: " + String.join(", ", comparison.striped));
    remarks.add(startup());
    comparison.notes.forEach(note -> remarks.add("Note: " + note));
    return remarks;
  }

  private String startup() {
    String cost =
        "The agent adds "
            + Figures.seconds(comparison.startupSeconds)
            + " to a JVM that does nothing";
    if (comparison.service) {
      return cost + ". The times above cover the load alone, and the CPU time is the service's.";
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

  private String label(Gain gain) {
    Series series = gain.series;
    return comparison.metrics.contains(gain)
        ? series.name + " (" + (series.higherIsBetter ? "higher" : "lower") + " is better)"
        : series.name;
  }

  private static void gain(JsonWriter json, Gain gain) {
    json.object().put("name", gain.series.name).put("speedup", gain.speedup);
    json.put("low", gain.low).put("high", gain.high).put("verdict", gain.verdict());
    json.put("higherIsBetter", gain.series.higherIsBetter);
    json.putNumbers("baselineRuns", gain.series.baseline);
    json.putNumbers("stripedRuns", gain.series.striped).end();
  }

  private static String median(List<Double> values) {
    return Figures.measured(Series.median(values));
  }

  private static String times(double factor) {
    return Figures.fixed(factor, 2);
  }
}
