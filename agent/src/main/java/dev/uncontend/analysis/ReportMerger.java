package dev.uncontend.analysis;

import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Adds reports up by hotspot name. It takes them one at a time and keeps only the totals, so a
 * fleet needs little more memory than one report.
 */
public final class ReportMerger {
  private static final int MAX_NOTES = 20;

  private final Report total = new Report(new Environment("", "", 0, 0, 0, 0, 0));
  private final Map<String, HotspotMerger> hotspots = new TreeMap<>();
  private final Set<String> javas = new TreeSet<>();
  private final Set<String> arches = new TreeSet<>();
  private final Set<String> notes = new TreeSet<>();
  private final List<Environment> profiledMachines = new ArrayList<>();
  private @Nullable Report first;
  private int reports;
  private int inconclusiveReports;
  private int trials;
  private double cpuSeconds;
  private double lostSeconds;

  public ReportMerger() {
    total.profiled = false;
    total.sees = new ArrayList<>();
    total.timelineStep = 1;
  }

  /**
   * Counts this report, even if an equal one came before.
   *
   * @throws ArithmeticException if a total no longer fits 64 bits
   */
  public void add(Report report) {
    if (first == null) {
      first = report;
      total.mainClass = report.mainClass;
    }
    reports++;
    javas.add(report.environment.java);
    arches.add(report.environment.arch);
    trials += report.trial == null ? 0 : 1;
    total.stripeRequested |= report.stripeRequested;
    total.barriers = total.barriers.plus(report.barriers);
    for (String note : report.notes) {
      // Without a prefix, this note would become the headline of the merged report.
      notes.add(note.startsWith(Report.NO_TRIAL_RESULT) ? "in one report, " + note : note);
    }
    for (Hotspot hotspot : report.hotspots) {
      hotspots.computeIfAbsent(hotspot.name, HotspotMerger::new).add(hotspot, report.profiled);
    }
    // The time of a run without a profile is left out, since it would dilute the others' rates.
    if (report.profiled) {
      addProfile(report);
    }
  }

  private void addProfile(Report report) {
    if (!total.profiled) {
      total.profiled = true;
      total.sharingJudged = true;
      total.sees.addAll(report.sees);
    }
    profiledMachines.add(report.environment);
    inconclusiveReports += report.conclusive ? 0 : 1;
    cpuSeconds += report.cpuSeconds();
    lostSeconds += report.cpuSeconds() * report.lostShare;
    total.sees.retainAll(report.sees);
    total.conclusive = inconclusiveReports < profiledMachines.size();
    total.lostShare = cpuSeconds > 0 ? Math.min(1, lostSeconds / cpuSeconds) : 0;
    total.virtualThreads |= report.virtualThreads;
    total.sharingJudged &= report.sharingJudged;
    total.seconds += report.seconds;
    total.parallelSeconds +=
        report.environment.cores > 1 && report.conclusive ? report.parallelSeconds : 0;
    total.samples = Math.addExact(total.samples, report.samples);
    total.droppedSamples = Math.addExact(total.droppedSamples, report.droppedSamples);
    total.handoffNanos = Math.max(total.handoffNanos, report.handoffNanos);
    total.timelineStep = Math.max(total.timelineStep, report.timelineStep);
  }

  /**
   * The sum of all reports, which a later {@link #add} changes. A single one comes back as it is.
   */
  public Report merged() {
    if (first != null && reports == 1) {
      return first;
    }
    total.environment = mergedEnvironment();
    total.notes = mergedNotes();
    total.hotspots =
        hotspots.values().stream()
            .map(hotspot -> hotspot.merged(total.timelineStep, total.profiled))
            .sorted(Comparator.comparingLong((Hotspot hotspot) -> hotspot.lostNanos).reversed())
            .collect(Collectors.toList());
    return total;
  }

  private Environment mergedEnvironment() {
    int coresIfUnprofiled = first == null ? 0 : first.environment.cores;
    return new Environment(
        String.join(", ", javas),
        String.join(", ", arches),
        profiledMachines.stream().mapToInt(each -> each.cores).max().orElse(coresIfUnprofiled),
        total.seconds > 0 ? cpuSeconds / total.seconds : 0,
        profiledMachines.stream().mapToDouble(each -> each.quotaCores).max().orElse(0),
        profiledMachines.stream().mapToDouble(each -> each.throttledSeconds).sum(),
        profiledMachines.stream().mapToDouble(each -> each.starvedSeconds).sum());
  }

  private List<String> mergedNotes() {
    List<String> merged = new ArrayList<>();
    String rates = total.profiled ? ": rates are those of the average process." : ".";
    merged.add("Merged from " + reports + " reports" + rates);
    int unprofiled = reports - profiledMachines.size();
    if (total.profiled && unprofiled > 0) {
      merged.add(unprofiled + " of them had no profile, and add only what they striped.");
    }
    if (inconclusiveReports > 0) {
      merged.add(
          inconclusiveReports + " of them could not have shown contention, for lack of cores.");
    }
    if (trials > 0) {
      merged.add(trials + " of them measured a trial, which only the single report shows.");
    }
    notes.stream().limit(MAX_NOTES).forEach(merged::add);
    if (notes.size() > MAX_NOTES) {
      merged.add("The single reports hold " + (notes.size() - MAX_NOTES) + " more notes.");
    }
    return merged;
  }
}
