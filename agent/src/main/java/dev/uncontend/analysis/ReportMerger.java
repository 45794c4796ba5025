package dev.uncontend.analysis;

import static java.lang.Math.addExact;

import dev.uncontend.model.Barriers;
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

  private final Map<String, HotspotMerger> hotspots = new TreeMap<>();
  private final Set<String> javas = new TreeSet<>();
  private final Set<String> arches = new TreeSet<>();
  private final Set<String> notes = new TreeSet<>();

  /** What all of them could see. */
  private final List<String> sees = new ArrayList<>();

  private @Nullable Report first;
  private int reports;
  private int profiles;
  private int inconclusiveReports;
  private double seconds;
  private double cpuSeconds;
  private double lostSeconds;
  private double parallelSeconds;
  private double throttledSeconds;
  private double starvedSeconds;
  private double quotaCores;
  private int cores;
  private long samples;
  private long droppedSamples;
  private long handoffNanos;
  private long timelineStep = 1;
  private boolean stripeRequested;

  private boolean virtualThreads;
  private boolean sharingJudged = true;
  private int trials;
  private Barriers barriers = Barriers.NONE;

  /**
   * Counts this report, even if an equal one came before.
   *
   * @throws ArithmeticException if a total no longer fits 64 bits
   */
  public void add(Report report) {
    if (first == null) {
      first = report;
    }
    reports++;
    javas.add(report.environment.java);
    arches.add(report.environment.arch);
    trials += report.trial == null ? 0 : 1;
    stripeRequested |= report.stripeRequested;
    barriers = barriers.plus(report.barriers);
    for (String note : report.notes) {
      // As it stands, that note would lead the merged report.
      notes.add(note.startsWith(Report.NO_TRIAL_RESULT) ? "in one report, " + note : note);
    }
    for (Hotspot hotspot : report.hotspots) {
      HotspotMerger merger = hotspots.computeIfAbsent(hotspot.name, HotspotMerger::new);
      if (report.profiled) {
        merger.add(hotspot);
      } else {
        merger.addUnprofiled(hotspot);
      }
    }
    if (report.profiled) {
      addProfile(report);
    }
  }

  /** The time of a run that had no profile would dilute the others' rates. */
  private void addProfile(Report report) {
    if (profiles++ == 0) {
      sees.addAll(report.sees);
    }
    sees.retainAll(report.sees);
    Environment environment = report.environment;
    cores = Math.max(cores, environment.cores);
    quotaCores = Math.max(quotaCores, environment.quotaCores);
    throttledSeconds += environment.throttledSeconds;
    starvedSeconds += environment.starvedSeconds;
    inconclusiveReports += report.conclusive ? 0 : 1;
    virtualThreads |= report.virtualThreads;
    sharingJudged &= report.sharingJudged;
    seconds += report.seconds;
    cpuSeconds += report.seconds * environment.coresUsed;
    lostSeconds += report.seconds * environment.coresUsed * report.lostShare;
    parallelSeconds += environment.cores > 1 && report.conclusive ? report.parallelSeconds : 0;
    samples = addExact(samples, report.samples);
    droppedSamples = addExact(droppedSamples, report.droppedSamples);
    handoffNanos = Math.max(handoffNanos, report.handoffNanos);
    timelineStep = Math.max(timelineStep, report.timelineStep);
  }

  /** The sum of all reports; a single one comes back as it is. */
  public Report merged() {
    if (first != null && reports == 1) {
      return first;
    }
    Report.Builder merged =
        new Report.Builder(
            new Environment(
                String.join(", ", javas),
                String.join(", ", arches),
                profiles == 0 && first != null ? first.environment.cores : cores,
                seconds > 0 ? cpuSeconds / seconds : 0,
                quotaCores,
                throttledSeconds,
                starvedSeconds));
    merged.seconds = seconds;
    merged.lostShare = cpuSeconds > 0 ? Math.min(1, lostSeconds / cpuSeconds) : 0;
    merged.samples = samples;
    merged.droppedSamples = droppedSamples;
    merged.parallelSeconds = parallelSeconds;
    merged.mainClass = first == null ? "" : first.mainClass;
    merged.profiled = profiles > 0;
    merged.conclusive = profiles == 0 || inconclusiveReports < profiles;
    merged.virtualThreads = virtualThreads;
    merged.sharingJudged = sharingJudged && profiles > 0;
    merged.handoffNanos = handoffNanos;
    merged.timelineStep = timelineStep;
    merged.stripeRequested = stripeRequested;
    merged.barriers = barriers;
    merged.sees = sees;
    merged.notes = mergedNotes();
    merged.hotspots =
        hotspots.values().stream()
            .map(hotspot -> hotspot.merged(timelineStep, profiles > 0))
            .sorted(Comparator.comparingLong((Hotspot hotspot) -> hotspot.lostNanos).reversed())
            .collect(Collectors.toList());
    return merged.build();
  }

  private List<String> mergedNotes() {
    List<String> merged = new ArrayList<>();
    merged.add(
        "Merged from "
            + reports
            + " reports"
            + (profiles == 0 ? "." : ": rates are those of the average process."));
    if (profiles > 0 && profiles < reports) {
      merged.add((reports - profiles) + " of them had no profile, and add only what they striped.");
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
