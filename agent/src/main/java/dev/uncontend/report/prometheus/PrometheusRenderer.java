package dev.uncontend.report.prometheus;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.common.ProfileRenderer;
import java.util.Map;

/** The totals of one report on its own. A running JVM uses {@link ProcessCounters}. */
public final class PrometheusRenderer implements ProfileRenderer {
  @Override
  public String render(Report report, int top) {
    Exposition exposition =
        new Exposition(report.profiled, report.seconds, Exposition.cpuSeconds(report));
    for (Map.Entry<String, Hotspot> field : Exposition.costliest(Exposition.byLabel(report))) {
      exposition.add(field, Counter.allOf(field.getValue()));
    }
    return exposition.text();
  }
}
