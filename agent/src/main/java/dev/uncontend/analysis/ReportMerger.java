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
      sees.addAll(report.sees);
    }
    sees.retainAll(report.sees);
    reports++;
    Environment environment = report.environment;
    javas.add(environment.java);
    arches.add(environment.arch);
    cores = Math.max(cores, environment.cores);
    quotaCores = Math.max(quotaCores, environment.quotaCores);
    throttledSeconds += environment.throttledSeconds;
    starvedSeconds += environment.starvedSeconds;
    inconclusiveReports += report.conclusive ? 0 : 1;
    virtualThreads |= report.virtualThreads;
    sharingJudged &= report.sharingJudged;
    trials += report.trial == null ? 0 : 1;
    seconds += report.seconds;
    cpuSeconds += report.seconds * environment.coresUsed;
    lostSeconds += report.seconds * environment.coresUsed * report.lostShare;
    parallelSeconds += environment.cores > 1 && report.conclusive ? report.parallelSeconds : 0;
    samples = addExact(samples, report.samples);
    droppedSamples = addExact(droppedSamples, report.droppedSamples);
    handoffNanos = Math.max(handoffNanos, report.handoffNanos);
    timelineStep = Math.max(timelineStep, report.timelineStep);
    stripeRequested |= report.stripeRequested;
    barriers = barriers.plus(report.barriers);
    notes.addAll(report.notes);
    for (Hotspot hotspot : report.hotspots) {
      hotspots.computeIfAbsent(hotspot.name, HotspotMerger::new).add(hotspot);
    }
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
                cores,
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
    merged.conclusive = inconclusiveReports < reports;
    merged.virtualThreads = virtualThreads;
    merged.sharingJudged = sharingJudged;
    merged.handoffNanos = handoffNanos;
    merged.timelineStep = timelineStep;
    merged.stripeRequested = stripeRequested;
    merged.barriers = barriers;
    merged.sees = sees;
    merged.notes = mergedNotes();
    merged.hotspots =
        hotspots.values().stream()
            .map(hotspot -> hotspot.merged(timelineStep))
            .sorted(Comparator.comparingLong((Hotspot hotspot) -> hotspot.lostNanos).reversed())
            .collect(Collectors.toList());
    return merged.build();
  }

  private List<String> mergedNotes() {
    List<String> merged = new ArrayList<>();
    merged.add("Merged from " + reports + " reports: rates are those of the average process.");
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
