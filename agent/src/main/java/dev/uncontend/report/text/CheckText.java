package dev.uncontend.report.text;

import dev.uncontend.model.Change;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.CheckResult.Doubt;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Sources;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.DifferenceWording;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.RunWording;
import dev.uncontend.report.common.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code check} prints: the outcome, then each reason with what to do about it. */
public final class CheckText {
  private static final int FILES_SHOWN = 3;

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
    return new CheckText(result, report, sources).render(baseline);
  }

  private String render(@Nullable Report baseline) {
    String basis = report.profiled ? RunWording.samples(report) : "not profiled: sample=off";
    lines.add("uncontend: " + headline() + " (" + basis + ")");
    if (result.doubt != Doubt.NONE) {
      doubt();
    }
    lines.addAll("required but never written: ", result.neverWritten);
    lines.addAll("required but never striped: ", result.neverStriped);
    if (!result.regressions.isEmpty()) {
      Table table = DifferenceWording.table(result.regressions);
      for (int row = 0; row < table.rows.size(); row++) {
        addDetails(table.rows.get(row).details, result.regressions.get(row));
      }
      lines.table(table);
    }
    result.shared.forEach(this::shared);
    if (!result.regressions.isEmpty() || !result.shared.isEmpty()) {
      lines.blank().add("Fix these fields, or accept them with --allow or a new --baseline.");
    }
    if (!result.passed() && !sources.files.isEmpty()) {
      int unnamed = sources.files.size() - FILES_SHOWN;
      String more = unnamed > 0 ? " and " + unnamed + " more" : "";
      lines.add("Read from " + firstFew(sources.files) + more);
    }
    if (baseline != null && !result.bySharing && Difference.haveUnlikeShares(baseline, report)) {
      lines.blank().wrap("", DifferenceWording.unlikeShares(baseline, report));
    }
    lines.addAll("  costs more than in the baseline: ", result.unclear);
    if (!result.otherKinds.isEmpty()) {
      String finding = result.bySharing ? "Also shared" : "Also contended";
      lines.blank().add(finding + ", in ways that fail the check only with --all-kinds:");
      lines.addAll("  ", result.otherKinds);
    }
    return lines.toString();
  }

  private String headline() {
    if (!result.passed()) {
      return "check failed";
    }
    if (result.doubt != Doubt.NONE) {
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
    String inconclusive =
        "inconclusive: " + reasonForDoubt() + ", so this run could not have shown contention.";
    if (result.stripedAsRequired) {
      lines.add("Other contention was not judged: " + reasonForDoubt() + ".");
    } else if (result.doubt == Doubt.SHARING_NOT_JUDGED) {
      lines.add(
          "inconclusive: a report does not say which fields are shared; make it with this release's agent.");
    } else if (report.profiled) {
      lines.add(inconclusive).add(RunWording.cores(report));
      lines.add("check --shared needs no timing, and works on a busy host too.");
    } else {
      lines.add(inconclusive);
      lines.add(
          "Such a report answers only --require-striped; run without sample=off for the rest.");
    }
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

  private void shared(Hotspot hotspot) {
    lines.blank().add(hotspot.name + " is shared");
    lines.addAll(Lines.INDENT, HotspotWording.siteLines(hotspot));
    lines.addAll(Lines.INDENT, files(hotspot)).advice(Remedy.inTheSource(hotspot));
  }

  /** Adds the busiest site and the brief advice of each hotspot that is behind a change. */
  private void addDetails(List<String> details, Change change) {
    for (Hotspot hotspot : Findings.ranked(report)) {
      if (hotspot.contended
          && (hotspot.fieldName().equals(change.name)
              || hotspot.name.startsWith(change.name + ":"))) {
        List<Site> sites = hotspot.writeSites();
        String brief = Remedy.of(hotspot, report).brief;
        if (sites.isEmpty()) {
          details.add(brief);
        } else {
          details.add("at " + HotspotWording.place(sites.get(0).location) + ": " + brief);
          details.addAll(HotspotWording.callers(sites.get(0), "   "));
        }
        details.addAll(files(hotspot));
      }
    }
  }

  private List<String> files(Hotspot hotspot) {
    List<String> files = sources.filesByFinding.getOrDefault(hotspot.name, List.of());
    return sources.files.size() > 1 ? List.of("found in " + firstFew(files)) : List.of();
  }

  private static String firstFew(List<String> files) {
    return String.join(", ", files.subList(0, Math.min(FILES_SHOWN, files.size())));
  }
}
