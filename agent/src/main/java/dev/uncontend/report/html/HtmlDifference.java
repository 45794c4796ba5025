package dev.uncontend.report.html;

import dev.uncontend.model.Change;
import dev.uncontend.model.Difference;
import dev.uncontend.report.common.DifferenceWording;
import dev.uncontend.report.common.Numbers;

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
      html.tag("h2", "Cores lost, before and after");
      double scale = 0;
      for (Change change : difference.changes) {
        scale = Math.max(scale, Math.max(change.before.coresLost, change.after.coresLost));
      }
      for (Change change : difference.changes) {
        new PairedBars(html, change.name, scale)
            .before("before", change.before.coresLost, Numbers.ratio(change.before.coresLost))
            .after("after", change.after.coresLost, Numbers.ratio(change.after.coresLost));
      }
    }
    return HtmlPage.of("Uncontend diff", html);
  }
}
