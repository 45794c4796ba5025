package dev.uncontend.report.text;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.report.common.ComparisonWording;
import dev.uncontend.report.common.DifferenceWording;

/** What {@code diff} found or {@code compare} measured, as text. */
public final class BeforeAfterText {
  private BeforeAfterText() {}

  public static String render(Difference difference) {
    DifferenceWording wording = new DifferenceWording(difference);
    Lines lines = new Lines().add("uncontend: " + wording.headline());
    if (!difference.changes.isEmpty()) {
      lines.table(DifferenceWording.table(difference.changes));
    }
    lines.blank().addAll("", wording.runs());
    wording.remarks().forEach(remark -> lines.wrap("", remark));
    return lines.toString();
  }

  public static String render(Comparison comparison) {
    ComparisonWording wording = new ComparisonWording(comparison);
    Lines lines =
        new Lines().add("uncontend: " + wording.headline()).table(wording.table()).blank();
    wording.remarks().forEach(remark -> lines.wrap("", remark));
    return lines.toString();
  }
}
