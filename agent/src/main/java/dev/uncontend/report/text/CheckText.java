package dev.uncontend.report.text;

import dev.uncontend.model.Change;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.DifferenceWording;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import dev.uncontend.report.common.RunWording;
import dev.uncontend.report.common.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code check} prints: the outcome, then each reason with what to do about it. */
public final class CheckText {
  private CheckText() {}

  public static String render(CheckResult result, Report report, @Nullable Report baseline) {
    Lines lines = outcome(result, report);
    if (baseline != null && Difference.haveUnlikeShares(baseline, report)) {
      lines.blank().wrap("", DifferenceWording.unlikeShares(baseline, report));
      result.unclear.forEach(name -> lines.add("  costs more than in the baseline: " + name));
    }
    return listOtherKinds(lines, result).toString();
  }

  private static Lines outcome(CheckResult result, Report report) {
    Lines lines = new Lines();
    String basis =
        Numbers.counted(report.samples, "sample") + " in " + Numbers.seconds(report.seconds);
    if (result.passed()) {
      return lines.add(
          "uncontend: check passed"
              + (result.unclear.isEmpty()
                  ? ": no new contention ("
                  : ", but could not tell whether contention grew (")
              + basis
              + ")");
    }
    lines.add("uncontend: check failed (" + basis + ")");
    if (result.inconclusive) {
      lines.add(
          "inconclusive: "
              + (report.conclusive
                  ? "no threads wrote atomics in parallel"
                  : RunWording.lackOfCores(report))
              + ", so this run could not have shown contention.");
      lines.add(RunWording.cores(report));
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
    return lines;
  }

  private static Lines listOtherKinds(Lines lines, CheckResult result) {
    if (!result.otherKinds.isEmpty()) {
      lines.blank().add("Also contended, in ways that fail the check only with --all-kinds:");
      result.otherKinds.forEach(name -> lines.add("  " + name));
    }
    return lines;
  }

  private static void explain(List<String> details, Change change, Report report) {
    for (Hotspot hotspot : Findings.contended(report)) {
      if (hotspot.fieldName().equals(change.name) || hotspot.name.startsWith(change.name + ":")) {
        List<Site> sites = HotspotWording.writeSites(hotspot);
        String place =
            sites.isEmpty() ? "" : "at " + HotspotWording.place(sites.get(0).location) + ": ";
        details.add(place + Remedy.of(hotspot, report).brief);
      }
    }
  }
}
