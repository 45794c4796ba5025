package dev.uncontend.report.json;

import dev.uncontend.model.Change;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Report;

/** What {@code diff} found, as JSON. */
final class JsonDifference {
  private JsonDifference() {}

  static String render(Difference difference) {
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
    json.end()
        .put("unseenBefore", difference.unseenBefore)
        .put("unseenAfter", difference.unseenAfter);
    return json.end().toString();
  }

  private static void run(JsonWriter json, Report report) {
    json.row().put("seconds", report.seconds).put("lostShare", report.lostShare);
    json.put("conclusive", report.conclusive).put("machineShare", report.machineShare()).end();
  }

  private static void rates(JsonWriter json, Rates rates) {
    json.row()
        .put("contended", rates.contended)
        .put("repaired", rates.repaired)
        .put("coresLost", rates.coresLost);
    json.put("threadsWaiting", rates.threadsWaiting);
    json.put("operationsPerSecond", rates.operationsPerSecond).end();
  }
}
