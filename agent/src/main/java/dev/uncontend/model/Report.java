package dev.uncontend.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one run found, or several runs together. A new one is conclusive and empty. */
public final class Report {
  /** The version of the JSON format that this release writes. */
  public static final int FORMAT = 1;

  /** The start of the note that says why a trial measured nothing. */
  public static final String NO_TRIAL_RESULT = "the trial has no result: ";

  /** The end of the note that says why a report that was made early is empty. */
  public static final String NOT_BEGUN = " has not begun: the time given by delay= had not passed";

  /** In {@link #sees}, the run could detect false sharing. */
  public static final String FALSE_SHARING = "false-sharing";

  /** In {@link #sees}, the run could measure the time that threads are parked on a lock. */
  public static final String PARKING = "parking";

  /** What every profile sees. It is assumed for a saved report that has no {@link #sees}. */
  public static final List<String> ATOMICS_ONLY = List.of(Access.ATOMIC.key, Access.UPDATER.key);

  private static final double MIN_PARALLEL_SECONDS = 0.01;

  public Environment environment;
  public double seconds;

  /** The estimated share of the process's CPU time lost to contention, 0 to 1. */
  public double lostShare;

  public long samples;

  /** Samples lost to a full queue. The counts are too low in proportion. */
  public long droppedSamples;

  /** For how long two threads that write atomics were running side by side. */
  public double parallelSeconds;

  /** False if the run could not have shown contention, for lack of cores. */
  public boolean conclusive = true;

  /** Whether virtual threads ran, whose waits at monitors are not seen. */
  public boolean virtualThreads;

  /** Its package tells the application's own code from its libraries. It is empty if unknown. */
  public String mainClass = "";

  /** The time to move a cache line between cores that the estimates assume. */
  public long handoffNanos;

  /** The seconds that each timeline entry covers. */
  public long timelineStep;

  /** False under {@code sample=off}, where the report has no sampled figures. */
  public boolean profiled = true;

  /** Whether the run was asked to stripe. */
  public boolean stripeRequested;

  /** Whether the run worked out {@link Hotspot#shared}, which early releases did not. */
  public boolean sharingJudged;

  /** The process id that the agent was attached to, or 0 under {@code -javaagent}. */
  public long attachedTo;

  public @Nullable TrialResult trial;
  public Barriers barriers = Barriers.NONE;

  /** What the run could see: keys of {@link Access}, {@link #FALSE_SHARING}, {@link #PARKING}. */
  public List<String> sees = ATOMICS_ONLY;

  /** What the reader must know to trust the report, such as a cap that was reached. */
  public List<String> notes = List.of();

  /** By CPU time lost, highest first. */
  public List<Hotspot> hotspots = List.of();

  public Report(Environment environment) {
    this.environment = environment;
  }

  /** Whether this run could have detected the kind of contention that a hotspot has. */
  public boolean couldSee(Hotspot hotspot) {
    return sees.contains(hotspot.access.key)
        && (hotspot.sharesLineWith.isEmpty() || sees.contains(FALSE_SHARING));
  }

  public double cpuSeconds() {
    return seconds * environment.coresUsed;
  }

  /** Whether threads that write atomics ran side by side for long enough to show contention. */
  public boolean hadParallelWriters() {
    return parallelSeconds >= MIN_PARALLEL_SECONDS;
  }

  /** The CPU time that the process got, as a share of what its threads asked for, 0 to 1. */
  public double machineShare() {
    double starved = environment.starvedSeconds;
    double throttled = environment.throttledSeconds;
    return Math.min(
        starved == 0 ? 1 : cpuSeconds() / (cpuSeconds() + starved),
        throttled == 0 ? 1 : Math.max(0, 1 - throttled / seconds));
  }
}
