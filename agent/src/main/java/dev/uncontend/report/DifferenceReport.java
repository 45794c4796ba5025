package dev.uncontend.report;

import dev.uncontend.model.Change;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.List;

/** What {@code diff} found, in each format. */
final class DifferenceReport {
  private final Difference difference;

  DifferenceReport(Difference difference) {
    this.difference = difference;
  }

  static Table table(List<Change> changes) {
    Table table =
        new Table("change", "field", "cores lost before", "after", "ops/s before", "after");
    for (Change change : changes) {
      table
          .row()
          .text(change.kind.key)
          .text(change.name)
          .ratio(change.before.coresLost)
          .ratio(change.after.coresLost)
          .count(change.before.operationsPerSecond)
          .count(change.after.operationsPerSecond);
    }
    return table;
  }

  String text() {
    Lines lines = new Lines().add("uncontend: " + finding());
    if (!difference.changes.isEmpty()) {
      TextTable.write(lines, table(difference.changes));
    }
    lines.blank();
    runs().forEach(lines::add);
    return lines.toString();
  }

  String html() {
    Html html = new Html().tag("h1", HtmlPage.sentence(finding()));
    runs().forEach(run -> html.tag("p", run));
    if (!difference.changes.isEmpty()) {
      HtmlTable.writeSearchable(html, table(difference.changes), "");
      html.tag("h2", "Cores lost, before and after");
      double scale = 0;
      for (Change change : difference.changes) {
        scale = Math.max(scale, Math.max(change.before.coresLost, change.after.coresLost));
      }
      for (Change change : difference.changes) {
        new PairedBars(html, change.name, scale)
            .before("before", change.before.coresLost, Figures.ratio(change.before.coresLost))
            .after("after", change.after.coresLost, Figures.ratio(change.after.coresLost));
      }
    }
    return HtmlPage.of("Uncontend diff", html);
  }

  String json() {
    JsonWriter json = new JsonWriter().object().put("format", Report.FORMAT);
    run(json.key("before"), difference.before);
    run(json.key("after"), difference.after);
    json.key("changes").array();
    for (Change change : difference.changes) {
      json.object().put("name", change.name).put("change", change.kind.key);
      rates(json.key("before"), change.before);
      rates(json.key("after"), change.after);
      json.end();
    }
    return json.end().end().toString();
  }

  private String finding() {
    List<String> counts = new ArrayList<>();
    for (Change.Kind kind : Change.Kind.values()) {
      long count = difference.changes.stream().filter(change -> change.kind == kind).count();
      if (count > 0) {
        counts.add(count + " " + kind.key);
      }
    }
    return counts.isEmpty()
        ? "no contended atomics in either report"
        : "contended fields: " + String.join(", ", counts);
  }

  private List<String> runs() {
    return List.of(
        "Before: " + Summary.finding(difference.before),
        "After: " + Summary.finding(difference.after));
  }

  private static void run(JsonWriter json, Report report) {
    json.row().put("seconds", report.seconds).put("lostShare", report.lostShare).end();
  }

  private static void rates(JsonWriter json, Rates rates) {
    json.row().put("contended", rates.contended).put("coresLost", rates.coresLost);
    json.put("operationsPerSecond", rates.operationsPerSecond).end();
  }
}
