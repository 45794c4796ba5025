package dev.uncontend.report.text;

import dev.uncontend.model.Change;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.DifferenceWording;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import dev.uncontend.report.common.RunWording;
import dev.uncontend.report.common.Table;
import java.util.List;

/** What {@code check} prints: the outcome, then each reason with what to do about it. */
public final class CheckText {
  private CheckText() {}

  public static String render(CheckResult result, Report report) {
    Lines lines = new Lines();
    String basis =
        Numbers.counted(report.samples, "sample") + " in " + Numbers.seconds(report.seconds);
    if (result.passed()) {
      lines.add("uncontend: check passed: no new contention (" + basis + ")");
      return listOtherKinds(lines, result).toString();
    }
    lines.add("uncontend: check failed (" + basis + ")");
    if (result.inconclusive) {
      lines.add(
          "inconclusive: no threads wrote atomics in parallel, so this run could not have shown"
              + " contention.");
      lines.add(RunWording.cores(report.environment));
    }
    result.neverWritten.forEach(pattern -> lines.add("required but never written: " + pattern));
    result.neverStriped.forEach(pattern -> lines.add("required but never striped: " + pattern));
    if (!result.regressions.isEmpty()) {
      Table table = DifferenceWording.table(result.regressions);
      for (int row = 0; row < table.rows.size(); row++) {
        explain(table.rows.get(row).details, result.regressions.get(row), report);
      }
      TextTable.write(lines, table);
      lines.blank().add("Fix these fields, or accept them with --allow or a new --baseline.");
    }
    return listOtherKinds(lines, result).toString();
  }

  private static Lines listOtherKinds(Lines lines, CheckResult result) {
    if (!result.otherKinds.isEmpty()) {
      lines.blank().add("Also contended, in ways that fail the check only with --all-kinds:");
      result.otherKinds.forEach(name -> lines.add("  " + name));
    }
    return lines;
  }

  private static void explain(List<String> details, Change change, Report report) {
    for (Hotspot hotspot : RunWording.contended(report)) {
      if (hotspot.name.equals(change.name) || hotspot.name.startsWith(change.name + ":")) {
        List<Site> sites = HotspotWording.writeSites(hotspot);
        String place =
            sites.isEmpty() ? "" : "at " + HotspotWording.place(sites.get(0).location) + ": ";
        details.add(place + Remedy.of(hotspot, report).brief);
      }
    }
  }
}
