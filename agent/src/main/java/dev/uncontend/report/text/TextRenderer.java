package dev.uncontend.report.text;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;
import dev.uncontend.report.common.ComparisonWording;
import dev.uncontend.report.common.DifferenceWording;
import dev.uncontend.report.common.Renderer;

/** Renders plain text for a terminal. */
public final class TextRenderer implements Renderer {
  @Override
  public String render(Report report, int top) {
    return report.profiled ? TextReport.render(report, top) : StripingText.render(report);
  }

  @Override
  public String render(Difference difference) {
    DifferenceWording wording = new DifferenceWording(difference);
    Lines lines = new Lines().add("uncontend: " + wording.finding());
    if (!difference.changes.isEmpty()) {
      TextTable.write(lines, DifferenceWording.table(difference.changes));
    }
    lines.blank();
    wording.runs().forEach(lines::add);
    wording.remarks().forEach(remark -> lines.wrap("", remark));
    return lines.toString();
  }

  @Override
  public String render(Comparison comparison) {
    ComparisonWording wording = new ComparisonWording(comparison);
    Lines lines = new Lines().add("uncontend: " + wording.finding());
    TextTable.write(lines, wording.table());
    lines.blank();
    wording.remarks().forEach(remark -> lines.wrap("", remark));
    return lines.toString();
  }
}
