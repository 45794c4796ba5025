package dev.uncontend.report.html;

import dev.uncontend.model.Change;
import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Series;
import dev.uncontend.report.common.ComparisonWording;
import dev.uncontend.report.common.DifferenceWording;
import dev.uncontend.report.common.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What {@code diff} found or {@code compare} measured: a table, then two bars for each row. */
public final class BeforeAfterPage {
  private BeforeAfterPage() {}

  public static String render(Difference difference) {
    DifferenceWording wording = new DifferenceWording(difference);
    Html html = new Html().tag("h1", HtmlPage.sentence(wording.headline()));
    wording.runs().forEach(run -> html.tag("p", run));
    wording.remarks().forEach(html::aside);
    if (!difference.changes.isEmpty()) {
      HtmlTable.writeSearchable(html, DifferenceWording.table(difference.changes), "");
      bars(html, "Cores lost", difference.changes, rates -> rates.coresLost);
      bars(html, "Threads waiting", difference.changes, rates -> rates.threadsWaiting);
    }
    return HtmlPage.of("Uncontend diff", html);
  }

  public static String render(Comparison comparison) {
    ComparisonWording wording = new ComparisonWording(comparison);
    Html html = new Html().tag("h1", HtmlPage.sentence(wording.headline()));
    HtmlTable.write(html, wording.table());
    wording.remarks().forEach(remark -> html.tag("p", remark));
    html.tag("h2", "Before and after: the median, and a mark for each run");
    for (Gain gain : wording.gains) {
      Series series = gain.series;
      double scale = Math.max(Collections.max(series.baseline), Collections.max(series.striped));
      html.tag("h3", wording.label(gain));
      barWithMarks(html, "before", "no agent", series.baseline, scale);
      barWithMarks(html, "after", "striped", series.striped, scale);
    }
    return HtmlPage.of("Uncontend comparison", html);
  }

  private static void bars(
      Html html, String title, List<Change> changes, ToDoubleFunction<Rates> figure) {
    Stream<Rates> all = changes.stream().flatMap(change -> Stream.of(change.before, change.after));
    double scale = all.mapToDouble(figure).max().orElse(0);
    if (scale > 0) {
      html.tag("h2", title + ", before and after");
    }
    for (Change change : changes) {
      double before = figure.applyAsDouble(change.before);
      double after = figure.applyAsDouble(change.after);
      if (before + after > 0) {
        html.open("div", "data-field", change.name);
        html.tag("h3", change.name + " (" + DifferenceWording.label(change) + ")");
        bar(html, "before", "before", Html.percent(before, scale), Numbers.ratio(before));
        bar(html, "after", "after", Html.percent(after, scale), Numbers.ratio(after));
        html.close();
      }
    }
  }

  /** A bar for the median, with a mark beneath it for each run. */
  private static void barWithMarks(
      Html html, String side, String label, List<Double> runs, double scale) {
    double median = Series.median(runs);
    bar(html, side, label, Html.percent(median, scale), Numbers.measured(median));
    html.open("div", "class", "pair").open("span", "class", "marks");
    for (double run : runs) {
      html.tag(
          "i", "", "style", "left:" + Html.percent(run, scale), "title", Numbers.measured(run));
    }
    html.close().close();
  }

  private static void bar(Html html, String side, String label, String width, String value) {
    html.open("div", "class", "pair").tag("span", label);
    html.tag("span", "", "class", "bar " + side, "style", "width:" + width);
    html.tag("span", value, "class", "number").close();
  }
}
