package dev.uncontend.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one profiling run found, or several runs together. */
public final class Report {
  private static final double LEAST_PARALLEL_SECONDS = 0.01;

  public final double seconds;

  /** The estimated share of the process's CPU time lost to contention, 0 to 1. */
  public final double lostShare;

  public final Environment environment;
  public final long samples;

  /** Samples lost to a full queue. Counts are low by their share. */
  public final long droppedSamples;

  /** For how long two threads that write atomics were running side by side. */
  public final double parallelSeconds;

  /** False if the run could not have shown contention, for lack of cores. */
  public final boolean conclusive;

  /** Whether virtual threads ran, whose waits at monitors are not seen. */
  public final boolean virtualThreads;

  /** Tells the application's own code from its libraries; empty if unknown. */
  public final String mainClass;

  /** The cost of moving a cache line that the estimates assume. */
  public final long handoffNanos;

  /** The seconds that each timeline entry covers. */
  public final long timelineStep;

  /** False under {@code sample=off}, where the report has no sampled figures. */
  public final boolean profiled;

  /** Whether the run was asked to stripe. */
  public final boolean stripeRequested;

  /** Whether the run told {@linkplain Hotspot#shared shared} hotspots from others. */
  public final boolean sharingJudged;

  /** The process id that the agent was attached to, or 0 under {@code -javaagent}. */
  public final long attachedTo;

  public final @Nullable TrialResult trial;

  public final Barriers barriers;

  /**
   * The keys of the kinds of {@link Access} that the run could see, {@link #FALSE_SHARING} and
   * {@link #PARKING}.
   */
  public final List<String> sees;

  /** What the reader must know to trust the report: caps reached, classes left alone. */
  public final List<String> notes;

  /** By CPU time lost, highest first. */
  public final List<Hotspot> hotspots;

  private Report(Builder builder) {
    this.seconds = builder.seconds;
    this.lostShare = builder.lostShare;
    this.environment = builder.environment;
    this.samples = builder.samples;
    this.droppedSamples = builder.droppedSamples;
    this.parallelSeconds = builder.parallelSeconds;
    this.mainClass = builder.mainClass;
    this.conclusive = builder.conclusive;
    this.virtualThreads = builder.virtualThreads;
    this.handoffNanos = builder.handoffNanos;
    this.timelineStep = builder.timelineStep;
    this.profiled = builder.profiled;
    this.stripeRequested = builder.stripeRequested;
    this.barriers = builder.barriers;
    this.sharingJudged = builder.sharingJudged;
    this.attachedTo = builder.attachedTo;
    this.trial = builder.trial;
    this.sees = List.copyOf(builder.sees);
    this.notes = List.copyOf(builder.notes);
    this.hotspots = List.copyOf(builder.hotspots);
  }

  /** The version of the JSON format that this release writes. */
  public static final int FORMAT = 1;

  public static final String FALSE_SHARING = "false-sharing";

  /** How the note begins that says why a trial measured nothing. */
  public static final String NO_TRIAL_RESULT = "the trial has no result: ";

  /** Time that threads are parked on a lock. */
  public static final String PARKING = "parking";

  /** What every run sees, and all that a report which does not say has seen. */
  public static final List<String> ATOMICS_ONLY = List.of(Access.ATOMIC.key, Access.UPDATER.key);

  public boolean couldSee(Hotspot hotspot) {
    return sees.containsAll(hotspot.needsToBeSeen());
  }

  public double cpuSeconds() {
    return seconds * environment.coresUsed;
  }

  /** Whether threads that write atomics ran side by side for long enough to show a fight. */
  public boolean hadParallelWriters() {
    return parallelSeconds >= LEAST_PARALLEL_SECONDS;
  }

  /** The share of the CPU time that its threads asked for which the process got, 0 to 1. */
  public double machineShare() {
    double starved = environment.starvedSeconds;
    double throttled = environment.throttledSeconds;
    return Math.min(
        starved == 0 ? 1 : cpuSeconds() / (cpuSeconds() + starved),
        throttled == 0 ? 1 : Math.max(0, 1 - throttled / seconds));
  }

  /** Collects the values of a {@link Report}. Unless they are set, it is conclusive and empty. */
  public static final class Builder {
    public double seconds;
    public double lostShare;
    private final Environment environment;
    public long samples;
    public long droppedSamples;
    public double parallelSeconds;
    public String mainClass = "";
    public boolean conclusive = true;
    public boolean virtualThreads;
    public long handoffNanos;
    public long timelineStep;
    public boolean profiled = true;
    public boolean stripeRequested;
    public boolean sharingJudged;
    public long attachedTo;
    public @Nullable TrialResult trial;
    public Barriers barriers = Barriers.NONE;
    public List<String> sees = ATOMICS_ONLY;
    public List<String> notes = List.of();
    public List<Hotspot> hotspots = List.of();

    public Builder(Environment environment) {
      this.environment = environment;
    }

    public Report build() {
      return new Report(this);
    }
  }
}
