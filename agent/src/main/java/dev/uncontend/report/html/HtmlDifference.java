package dev.uncontend.report.html;

import dev.uncontend.model.Change;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Rates;
import dev.uncontend.report.common.DifferenceWording;
import dev.uncontend.report.common.Numbers;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What {@code diff} found, as a page: a table, then two bars for each field. */
final class HtmlDifference {
  private HtmlDifference() {}

  static String render(Difference difference) {
    DifferenceWording wording = new DifferenceWording(difference);
    Html html = new Html().tag("h1", HtmlPage.sentence(wording.finding()));
    wording.runs().forEach(run -> html.tag("p", run));
    wording.remarks().forEach(remark -> html.tag("p", remark, "class", "aside"));
    if (!difference.changes.isEmpty()) {
      HtmlTable.writeSearchable(html, DifferenceWording.table(difference.changes), "");
      bars(html, "Cores lost", difference.changes, rates -> rates.coresLost);
      bars(html, "Threads waiting", difference.changes, rates -> rates.threadsWaiting);
    }
    return HtmlPage.of("Uncontend diff", html);
  }

  private static void bars(
      Html html, String title, List<Change> changes, ToDoubleFunction<Rates> figure) {
    double scale = 0;
    for (Change change : changes) {
      scale =
          Math.max(
              scale,
              Math.max(figure.applyAsDouble(change.before), figure.applyAsDouble(change.after)));
    }
    if (scale > 0) {
      html.tag("h2", title + ", before and after");
    }
    for (Change change : changes) {
      double before = figure.applyAsDouble(change.before);
      double after = figure.applyAsDouble(change.after);
      if (before + after > 0) {
        html.open("div", "data-field", change.name);
        new PairedBars(html, change.name + " (" + DifferenceWording.label(change) + ")", scale)
            .before("before", before, Numbers.ratio(before))
            .after("after", after, Numbers.ratio(after));
        html.close();
      }
    }
  }
}
