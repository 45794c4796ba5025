package dev.uncontend.report.html;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Series;
import dev.uncontend.report.common.ComparisonWording;
import java.util.Collections;
import java.util.List;

/** What {@code compare} measured, as a page: a table, then two bars for each figure. */
final class HtmlComparison {
  private HtmlComparison() {}

  static String render(Comparison comparison) {
    ComparisonWording wording = new ComparisonWording(comparison);
    Html html = new Html().tag("h1", HtmlPage.sentence(wording.finding()));
    HtmlTable.write(html, wording.table());
    wording.remarks().forEach(remark -> html.tag("p", remark));
    html.tag("h2", "Before and after: the median, and a mark for each run");
    for (Gain gain : wording.gains()) {
      List<Double> baseline = gain.series.baseline;
      List<Double> striped = gain.series.striped;
      double scale = Math.max(Collections.max(baseline), Collections.max(striped));
      new PairedBars(html, wording.label(gain), scale)
          .before("no agent", Series.median(baseline), ComparisonWording.median(baseline))
          .marks(baseline)
          .after("striped", Series.median(striped), ComparisonWording.median(striped))
          .marks(striped);
    }
    return HtmlPage.of("Uncontend comparison", html);
  }
}
