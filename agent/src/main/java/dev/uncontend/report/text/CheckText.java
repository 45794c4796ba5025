package dev.uncontend.report.text;

import dev.uncontend.model.Change;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Sources;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.DifferenceWording;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import dev.uncontend.report.common.RunWording;
import dev.uncontend.report.common.Table;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code check} prints: the outcome, then each reason with what to do about it. */
public final class CheckText {
  private final Lines lines = new Lines();
  private final CheckResult result;
  private final Report report;
  private final Sources sources;

  private CheckText(CheckResult result, Report report, Sources sources) {
    this.result = result;
    this.report = report;
    this.sources = sources;
  }

  public static String render(
      CheckResult result, Report report, @Nullable Report baseline, Sources sources) {
    CheckText text = new CheckText(result, report, sources);
    text.outcome();
    if (baseline != null && !result.bySharing && Difference.haveUnlikeShares(baseline, report)) {
      text.lines.blank().wrap("", DifferenceWording.unlikeShares(baseline, report));
    }
    result.unclear.forEach(name -> text.lines.add("  costs more than in the baseline: " + name));
    text.otherKinds();
    return text.lines.toString();
  }

  private void outcome() {
    String basis =
        report.profiled
            ? Numbers.counted(report.samples, "sample") + " in " + Numbers.seconds(report.seconds)
            : "not profiled: sample=off";
    lines.add("uncontend: " + headline() + " (" + basis + ")");
    if (result.doubt != CheckResult.Doubt.NONE && result.stripedAsRequired) {
      lines.add("Other contention was not judged: " + reasonForDoubt() + ".");
    } else if (result.doubt != CheckResult.Doubt.NONE) {
      doubt();
    }
    result.neverWritten.forEach(pattern -> lines.add("required but never written: " + pattern));
    result.neverStriped.forEach(pattern -> lines.add("required but never striped: " + pattern));
    if (!result.regressions.isEmpty()) {
      Table table = DifferenceWording.table(result.regressions);
      for (int row = 0; row < table.rows.size(); row++) {
        explain(table.rows.get(row).details, result.regressions.get(row));
      }
      TextTable.write(lines, table);
    }
    for (Hotspot hotspot : result.shared) {
      shared(
          hotspot,
          HotspotWording.writeSites(hotspot).stream()
              .limit(3)
              .map(site -> site.location)
              .collect(Collectors.toList()));
    }
    if (!result.regressions.isEmpty() || !result.shared.isEmpty()) {
      lines.blank().add("Fix these fields, or accept them with --allow or a new --baseline.");
    }
    if (!result.passed() && sources.count() > 0) {
      int unnamed = sources.count() - sources.files().size();
      lines.add(
          "Read from "
              + String.join(", ", sources.files())
              + (unnamed > 0 ? " and " + unnamed + " more" : ""));
    }
  }

  private String headline() {
    if (!result.passed()) {
      return "check failed";
    }
    if (result.doubt != CheckResult.Doubt.NONE) {
      return result.stripedAsRequired
          ? "check passed: the required fields were striped"
          : "check passed, but the run is inconclusive";
    }
    if (!result.unclear.isEmpty()) {
      return "check passed, but could not tell whether contention grew";
    }
    return "check passed: no new " + (result.bySharing ? "sharing" : "contention");
  }

  private void doubt() {
    if (result.doubt == CheckResult.Doubt.SHARING_NOT_JUDGED) {
      lines.add(
          "inconclusive: a report does not say which fields are shared; make it with this release's agent.");
      return;
    }
    lines.add(
        "inconclusive: " + reasonForDoubt() + ", so this run could not have shown contention.");
    if (!report.profiled) {
      lines.add(
          "Such a report answers only --require-striped; run without sample=off for the rest.");
      return;
    }
    lines
        .add(RunWording.cores(report))
        .add("check --shared needs no timing, and works on a busy host too.");
  }

  private String reasonForDoubt() {
    switch (result.doubt) {
      case NOT_PROFILED:
        return "the agent was not profiling";
      case LACK_OF_CORES:
        return RunWording.lackOfCores(report);
      case NO_PARALLEL_WRITERS:
        return "no threads wrote atomics in parallel";
      default:
        return "threads took turns at a busy field and hardly ran side by side";
    }
  }

  private void shared(Hotspot hotspot, List<Location> sites) {
    lines.blank().add(hotspot.name + " is shared");
    for (Location place : sites) {
      lines.add("     at " + HotspotWording.place(place));
      hotspot.sites.stream()
          .filter(site -> site.location.equals(place))
          .limit(1)
          .flatMap(site -> HotspotWording.callers(site).stream())
          .forEach(caller -> lines.add("        " + caller));
    }
    files(hotspot).forEach(line -> lines.add("     " + line));
    Advice advice = Remedy.inTheSource(hotspot);
    lines.add("  " + advice.brief);
    TextReport.write(lines, "", advice);
  }

  private List<String> files(Hotspot hotspot) {
    return sources.count() > 1
        ? List.of("found in " + String.join(", ", sources.of(hotspot)))
        : List.of();
  }

  private void otherKinds() {
    if (!result.otherKinds.isEmpty()) {
      lines
          .blank()
          .add(
              "Also "
                  + (result.bySharing ? "shared" : "contended")
                  + ", in ways that fail the check only with --all-kinds:");
      result.otherKinds.forEach(name -> lines.add("  " + name));
    }
  }

  private void explain(List<String> details, Change change) {
    for (Hotspot hotspot : Findings.contended(report)) {
      if (hotspot.fieldName().equals(change.name) || hotspot.name.startsWith(change.name + ":")) {
        List<Site> sites = HotspotWording.writeSites(hotspot);
        String place =
            sites.isEmpty() ? "" : "at " + HotspotWording.place(sites.get(0).location) + ": ";
        details.add(place + Remedy.of(hotspot, report).brief);
        if (!sites.isEmpty()) {
          HotspotWording.callers(sites.get(0)).forEach(caller -> details.add("   " + caller));
        }
        details.addAll(files(hotspot));
      }
    }
  }
}
