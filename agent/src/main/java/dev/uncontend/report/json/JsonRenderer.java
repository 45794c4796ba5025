package dev.uncontend.report.json;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;
import dev.uncontend.report.common.Renderer;

/** Renders JSON. A later release may add keys, but never removes or changes one. */
public final class JsonRenderer implements Renderer {
  @Override
  public String render(Report report, int top) {
    return JsonReport.render(report);
  }

  @Override
  public String render(Difference difference) {
    return JsonDifference.render(difference);
  }

  @Override
  public String render(Comparison comparison) {
    return JsonComparison.render(comparison);
  }
}
