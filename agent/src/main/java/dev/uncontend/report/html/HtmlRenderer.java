package dev.uncontend.report.html;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;
import dev.uncontend.report.common.Renderer;

/** Renders one self-contained page. */
public final class HtmlRenderer implements Renderer {
  @Override
  public String render(Report report, int top) {
    return HtmlReport.render(report);
  }

  @Override
  public String render(Difference difference) {
    return HtmlDifference.render(difference);
  }

  @Override
  public String render(Comparison comparison) {
    return HtmlComparison.render(comparison);
  }
}
