package dev.uncontend.report.text;

import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The report for a terminal. It is made while the application exits, so it and its helpers use no
 * lambda, stream, regular expression or formatter: each would cost more to load than all of this.
 */
final class TextReport {
  private static final int SITES_PER_ROW = 3;

  private static final int USES_PER_ROW = 2;

  private final Report report;
  private final Lines lines = new Lines();

  private TextReport(Report report) {
    this.report = report;
  }

  static String render(Report report, int top) {
    TextReport text = new TextReport(report);
    StripingText.lead(text.lines, report);
    List<Hotspot> major = Findings.major(report);
    if (major.isEmpty()) {
      if (!Findings.isQuiet(report)) {
        text.remainder(List.of(), top);
      }
      text.limits();
      StripingText.section(text.lines, report);
    } else {
      text.findings(major.subList(0, Math.min(top, major.size())), top);
    }
    return text.lines.toString();
  }

  private void findings(List<Hotspot> shown, int top) {
    table(shown);
    remainder(shown, top - shown.size());
    if (HotspotWording.hasHardwareAdds(shown)) {
      lines.add("- a " + HotspotWording.HARDWARE_ADDS);
    }
    advice(shown);
    StripingText.section(lines, report);
    lines.blank().add(RunWording.basis(report));
    limits();
    StripeOffer offer = StripeOffer.of(report);
    if (offer != null) {
      lines.blank().wrap("", offer.prediction).add(offer.label + "  " + offer.option);
    }
  }

  /**
   * Accounts for every field that is not in the table, so that the text adds up to its headline.
   * The costliest field always gets a line, other notable ones do while there is room, and the rest
   * share one.
   */
  private void remainder(List<Hotspot> inTable, int room) {
    List<Hotspot> ranked = Findings.ranked(report);
    Set<Hotspot> notable = new HashSet<>(Findings.notable(report));
    List<Hotspot> rest = new ArrayList<>();
    int listed = 0;
    for (Hotspot hotspot : ranked) {
      if (inTable.contains(hotspot) || !(hotspot.contended || hotspot.costNanos() > 0)) {
        continue;
      }
      if (hotspot.equals(ranked.get(0)) || (notable.contains(hotspot) && listed < room)) {
        listed++;
        lines.add(
            label(hotspot) + ": " + hotspot.name + ", " + HotspotWording.cost(hotspot, report));
      } else {
        rest.add(hotspot);
      }
    }
    if (!rest.isEmpty()) {
      sum(rest);
    }
  }

  private String label(Hotspot hotspot) {
    return hotspot.contended || Findings.isUnjudged(hotspot, report)
        ? Remedy.of(hotspot, report).brief
        : "not contended";
  }

  private void sum(List<Hotspot> rest) {
    int contended = 0;
    for (Hotspot hotspot : rest) {
      contended += hotspot.contended ? 1 : 0;
    }
    lines.add(
        "... and "
            + Numbers.counted(rest.size(), "more field")
            + ", "
            + HotspotWording.cost(rest, report)
            + (contended == 0
                ? ""
                : " (" + contended + " contended: raise top, or write a .html or .json report)"));
  }

  private void table(List<Hotspot> shown) {
    Table table = HotspotWording.table(shown, report);
    for (int row = 0; row < shown.size(); row++) {
      addDetails(table.rows.get(row).details, shown.get(row));
    }
    TextTable.write(lines, table);
  }

  private static void addDetails(List<String> details, Hotspot hotspot) {
    Set<Location> places = new HashSet<>();
    for (Site site : HotspotWording.writeSites(hotspot)) {
      if (places.add(site.location) && places.size() <= SITES_PER_ROW) {
        details.add("at " + HotspotWording.place(site.location));
        for (String caller : HotspotWording.callers(site)) {
          details.add("   " + caller);
        }
      }
    }
    if (places.size() > SITES_PER_ROW) {
      details.add("and " + Numbers.counted(places.size() - SITES_PER_ROW, "more site"));
    }
    details.addAll(HotspotWording.remarks(hotspot));
    if (hotspot.uses != null) {
      addUses(details, hotspot.uses);
    }
  }

  private static void addUses(List<String> details, FieldUses uses) {
    int count = uses.others.size();
    details.add(
        (count == 0 ? "no other use" : Numbers.counted(count, "other use"))
            + " ("
            + HotspotWording.searched(uses)
            + ")"
            + (count > USES_PER_ROW ? ", such as:" : count > 0 ? ":" : ""));
    for (FieldUse use : uses.others.subList(0, Math.min(count, USES_PER_ROW))) {
      details.add("   " + use.operation + " at " + use.location);
    }
  }

  /** Gives each part of the advice once, under the ranks of all the rows that it applies to. */
  private void advice(List<Hotspot> shown) {
    Advice[] byRow = new Advice[shown.size()];
    Map<String, String> unwritten = new LinkedHashMap<>();
    for (int row = 0; row < byRow.length; row++) {
      byRow[row] = Remedy.of(shown.get(row), report);
      List<String> parts = byRow[row].parts();
      parts.add(byRow[row].before + "\n" + byRow[row].after);
      for (String part : parts) {
        String ranks = unwritten.get(part);
        unwritten.put(part, (ranks == null ? "#" : ranks + ", #") + (row + 1));
      }
    }
    lines.blank().add("What to do");
    for (Advice advice : byRow) {
      write(advice, unwritten);
    }
  }

  /** Writes the parts that still have ranks in the map, and takes them out of it. */
  private void write(Advice advice, Map<String, String> unwritten) {
    String current = "";
    StringBuilder paragraph = new StringBuilder();
    for (String part : advice.parts()) {
      String ranks = unwritten.remove(part);
      if (ranks != null && !ranks.equals(current)) {
        if (!current.isEmpty()) {
          lines.wrap("  ", current + ":" + paragraph);
        }
        current = ranks;
        paragraph.setLength(0);
      }
      paragraph.append(ranks == null ? "" : " " + part);
    }
    if (!current.isEmpty()) {
      lines.wrap("  ", current + ":" + paragraph);
    }
    String ranks = unwritten.remove(advice.before + "\n" + advice.after);
    if (ranks != null && !advice.before.isEmpty()) {
      if (!ranks.equals(current)) {
        lines.wrap("  ", ranks + ":");
      }
      writeCode(lines, advice);
    }
  }

  static void write(Lines lines, String lead, Advice advice) {
    writeCode(lines.wrap("  ", lead + advice.text()), advice);
  }

  private static void writeCode(Lines lines, Advice advice) {
    for (String line : advice.before) {
      lines.add("     - " + line);
    }
    for (String line : advice.after) {
      lines.add("     + " + line);
    }
  }

  private void limits() {
    lines.add(RunWording.cores(report)).wrap("", BlindSpots.of(report));
    StripingText.notes(lines, report);
  }
}
