package dev.uncontend.report.json;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Report;

/** What {@code compare} measured, as JSON. */
final class JsonComparison {
  private JsonComparison() {}

  static String render(Comparison comparison) {
    JsonWriter json = new JsonWriter().object().put("format", Report.FORMAT);
    json.put("command", comparison.command).put("conclusive", comparison.doubt.isEmpty());
    json.put("runs", comparison.runs()).put("striped", comparison.striped);
    gain(json.key("wall"), comparison.wall);
    gain(json.key("cpu"), comparison.cpu);
    json.key("metrics").array();
    comparison.metrics.forEach(metric -> gain(json, metric));
    json.end().put("service", comparison.service);
    json.put("startupSeconds", comparison.startupSeconds).put("notes", comparison.notes);
    return json.end().toString();
  }

  private static void gain(JsonWriter json, Gain gain) {
    JsonReport.speedup(json.object().put("name", gain.series.name), gain);
    json.put("higherIsBetter", gain.series.higherIsBetter);
    json.putNumbers("baselineRuns", gain.series.baseline);
    json.putNumbers("stripedRuns", gain.series.striped).end();
  }
}
