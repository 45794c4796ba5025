package dev.uncontend.report.html;

import dev.uncontend.report.common.Numbers;
import java.util.List;

/** Two bars on one scale under a title: a figure before and after. */
final class PairedBars {
  private final Html html;
  private final double scale;

  PairedBars(Html html, String title, double scale) {
    this.html = html.tag("h3", title);
    this.scale = scale;
  }

  PairedBars before(String label, double value, String shown) {
    return bar("before", label, value, shown);
  }

  PairedBars after(String label, double value, String shown) {
    return bar("after", label, value, shown);
  }

  /** Marks single measurements beneath the latest bar. */
  PairedBars marks(List<Double> values) {
    html.open("div", "class", "pair").open("span", "class", "marks");
    for (double value : values) {
      String left = "left:" + Html.percent(value, scale);
      html.tag("i", "", "style", left, "title", Numbers.measured(value));
    }
    html.close().close();
    return this;
  }

  private PairedBars bar(String side, String label, double value, String shown) {
    html.open("div", "class", "pair").tag("span", label);
    html.tag("span", "", "class", "bar " + side, "style", "width:" + Html.percent(value, scale));
    html.tag("span", shown, "class", "number").close();
    return this;
  }
}
