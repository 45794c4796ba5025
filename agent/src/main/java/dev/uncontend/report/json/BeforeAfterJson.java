package dev.uncontend.report.json;

import dev.uncontend.model.Change;
import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Report;

/** What {@code diff} found or {@code compare} measured, as JSON. */
public final class BeforeAfterJson {
  private BeforeAfterJson() {}

  public static String render(Difference difference) {
    JsonWriter json = new JsonWriter().object().put("format", Report.FORMAT);
    run(json.key("before"), difference.before);
    run(json.key("after"), difference.after);
    json.put("unlikeShares", Difference.haveUnlikeShares(difference.before, difference.after));
    json.key("changes").array();
    for (Change change : difference.changes) {
      json.object().put("name", change.name).put("change", change.kind.key);
      json.put("unclear", change.unclear).put("margin", change.margin);
      rates(json.key("before"), change.before);
      rates(json.key("after"), change.after);
      json.end();
    }
    json.end().put("unseenBefore", difference.unseenBefore);
    return json.put("unseenAfter", difference.unseenAfter).end().toString();
  }

  public static String render(Comparison comparison) {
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

  private static void run(JsonWriter json, Report report) {
    json.row().put("seconds", report.seconds).put("lostShare", report.lostShare);
    json.put("conclusive", report.conclusive).put("machineShare", report.machineShare()).end();
  }

  private static void rates(JsonWriter json, Rates rates) {
    json.row().put("contended", rates.contended).put("repaired", rates.repaired);
    json.put("coresLost", rates.coresLost).put("threadsWaiting", rates.threadsWaiting);
    json.put("operationsPerSecond", rates.operationsPerSecond).end();
  }

  private static void gain(JsonWriter json, Gain gain) {
    JsonReport.speedup(json.object().put("name", gain.series.name), gain);
    json.put("higherIsBetter", gain.series.higherIsBetter);
    json.put("baselineRuns", gain.series.baseline).put("stripedRuns", gain.series.striped).end();
  }
}
