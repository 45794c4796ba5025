package dev.uncontend.report.text;

import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.BlindSpots;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import dev.uncontend.report.common.RunWording;
import dev.uncontend.report.common.StripeOffer;
import dev.uncontend.report.common.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A profile for a terminal. It is made while the application exits, so it and its helpers use no
 * lambda, stream, regular expression or formatter: loading any of those takes longer than the
 * report.
 */
public final class TextReport {

  private static final int USES_PER_ROW = 2;

  private final Report report;
  private final Lines lines;

  /** The hotspots in the table, and the advice for each of them. */
  private final List<Hotspot> shown;

  private final List<Advice> advice = new ArrayList<>();

  private TextReport(Report report, int top) {
    List<Hotspot> major = Findings.major(report);
    this.report = report;
    this.lines = StripingText.opening(report);
    this.shown = major.subList(0, Math.min(top, major.size()));
  }

  public static String render(Report report, int top) {
    TextReport text = new TextReport(report, top);
    if (text.shown.isEmpty()) {
      if (!Findings.isQuiet(report)) {
        text.otherFields(top);
      }
      text.limits();
      StripingText.section(text.lines, report);
    } else {
      text.findings(top);
    }
    return text.lines.toString();
  }

  private void findings(int top) {
    Table table = HotspotWording.table(shown, report);
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < shown.size(); row++) {
      rows.add(row);
      addDetails(table.rows.get(row).details, shown.get(row));
      advice.add(Remedy.of(shown.get(row), report));
    }
    lines.table(table);
    otherFields(top - shown.size());
    if (HotspotWording.hasHardwareAdds(shown)) {
      lines.add("- a " + HotspotWording.HARDWARE_ADDS);
    }
    lines.blank().add("What to do");
    writeAdvice(rows, 0);
    StripingText.section(lines, report);
    lines.blank().add(RunWording.basis(report));
    limits();
    StripeOffer offer = new StripeOffer(report);
    if (offer.worthwhile) {
      lines.blank().wrap("", offer.prediction).add(offer.label + "  " + offer.option);
    }
  }

  /**
   * Accounts for every field that is not in the table, so that the text adds up to its headline.
   * The costliest field always gets a line, other notable ones do while there is room, and the rest
   * share one.
   */
  private void otherFields(int room) {
    List<Hotspot> ranked = Findings.ranked(report);
    List<Hotspot> rest = new ArrayList<>();
    int listed = 0;
    int contended = 0;
    for (Hotspot hotspot : ranked) {
      if (shown.contains(hotspot) || !(hotspot.contended || hotspot.costNanos() > 0)) {
        continue;
      }
      if (hotspot.equals(ranked.get(0)) || (Findings.isNotable(hotspot, report) && listed < room)) {
        listed++;
        boolean mayBeContended = hotspot.contended || Findings.isUnjudged(hotspot, report);
        String label = mayBeContended ? Remedy.of(hotspot, report).brief : "not contended";
        lines.add(
            label + ": " + hotspot.name + ", " + HotspotWording.cost(List.of(hotspot), report));
      } else {
        rest.add(hotspot);
        contended += hotspot.contended ? 1 : 0;
      }
    }
    if (!rest.isEmpty()) {
      String sum =
          Numbers.counted(rest.size(), "more field") + ", " + HotspotWording.cost(rest, report);
      String hint = " (" + contended + " contended: raise top, or write a .html or .json report)";
      lines.add("... and " + sum + (contended == 0 ? "" : hint));
    }
  }

  private static void addDetails(List<String> details, Hotspot hotspot) {
    details.addAll(HotspotWording.siteLines(hotspot));
    details.addAll(HotspotWording.remarks(hotspot));
    if (hotspot.uses != null) {
      int count = hotspot.uses.others.size();
      String uses = count == 0 ? "no other use" : Numbers.counted(count, "other use");
      String end = count > USES_PER_ROW ? ", such as:" : count > 0 ? ":" : "";
      details.add(uses + " (" + HotspotWording.searched(hotspot.uses) + ")" + end);
      for (FieldUse use : hotspot.uses.others.subList(0, Math.min(count, USES_PER_ROW))) {
        details.add("   " + use.operation + " at " + use.location);
      }
    }
  }

  /**
   * Writes the advice of these rows, from the given part on. The parts that all of them have next
   * in common are written once, under their ranks. Then the rows are split into groups by the part
   * in which they differ, and each group is finished before the next. So every row's advice reads
   * from top to bottom in its own order: what to do, why, the price, and the code.
   */
  private void writeAdvice(List<Integer> rows, int fromPart) {
    Advice first = advice.get(rows.get(0));
    int codePart = first.parts().size();
    List<String> ranks = new ArrayList<>();
    for (int row : rows) {
      ranks.add("#" + (row + 1));
    }
    String common = "";
    int part = fromPart;
    for (; part < codePart && groupsBy(part, rows).size() == 1; part++) {
      common = (common + " " + first.parts().get(part)).strip();
    }
    Collection<List<Integer>> groups = groupsBy(part, rows);
    if (!common.isEmpty() || (groups.size() == 1 && !first.before.isEmpty())) {
      lines.wrap("  ", (String.join(", ", ranks) + ": " + common).strip());
    }
    if (groups.size() == 1) {
      lines.code(first);
      return;
    }
    for (List<Integer> group : groups) {
      writeAdvice(group, part);
    }
  }

  /** Groups the rows that agree in one part of their advice. The code follows the last part. */
  private Collection<List<Integer>> groupsBy(int part, List<Integer> rows) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int row : rows) {
      Advice own = advice.get(row);
      Object key =
          part < own.parts().size() ? own.parts().get(part) : List.of(own.before, own.after);
      groups.putIfAbsent(key, new ArrayList<>());
      Objects.requireNonNull(groups.get(key)).add(row);
    }
    return groups.values();
  }

  private void limits() {
    lines.add(RunWording.cores(report)).wrap("", BlindSpots.of(report));
    lines.addAll("", RunWording.notes(report));
  }
}
