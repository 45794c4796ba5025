package dev.uncontend.profile.collect;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.bounded.LruMap;
import dev.uncontend.config.Options;
import dev.uncontend.model.Access;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.decode.TransferCost;
import dev.uncontend.profile.decode.WaitingSample;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.explain.uses.UseFinder;
import dev.uncontend.profile.loss.Slices;
import dev.uncontend.profile.loss.Timeline;
import dev.uncontend.profile.machine.Machine;
import dev.uncontend.profile.machine.Parallelism;
import dev.uncontend.profile.machine.Stopwatch;
import dev.uncontend.profile.sample.runtime.Probe;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.profile.sample.runtime.SharedWords;
import dev.uncontend.profile.waits.WaitPoller;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns samples into hotspots, as late as it can, and builds reports from them. */
public final class Collector {
  private static final Comparator<SampleQueue.Entry> OLDEST_FIRST =
      new Comparator<>() {
        @Override
        public int compare(SampleQueue.Entry one, SampleQueue.Entry other) {
          return Long.signum(one.nanos - other.nanos);
        }
      };

  private static final Comparator<Hotspot.Builder> COSTLIEST_FIRST =
      new Comparator<>() {
        @Override
        public int compare(Hotspot.Builder one, Hotspot.Builder other) {
          return one.lostNanos != other.lostNanos
              ? Long.compare(other.lostNanos, one.lostNanos)
              : Long.compare(other.counts.operations, one.counts.operations);
        }
      };

  private static final long ROUND_NANOS = 1_000_000_000;

  /**
   * A field with fewer writes cannot have lost enough to be worth the search for its role and
   * holder.
   */
  private static final double LEAST_WRITES_FOR_DETAIL = 5000;

  /** Nor can one with fewer a second, unless threads were fighting at the time. */
  private static final double LEAST_RATE_FOR_DETAIL = 30_000;

  /** A starting framework's samples stand for fewer writes. */
  private static final double LEAST_WEIGHT_OF_A_BUSY_FIELD = 100;

  private final Options options;
  private final SampleQueue queue;
  private final Explainer explainer;
  private final Backlog backlog = new Backlog();

  /** Whether each sample is counted at once, because the window never closes. */
  private final boolean eager;

  /** By field. A sample may be explained long before it is counted. */
  private final Map<String, Double> explainedWrites = new LruMap<>(HotspotTable.MOST_HOTSPOTS);

  private final FalseSharing falseSharing = new FalseSharing();
  private final HotspotTable hotspots;
  private final WaitPoller poller;
  private final WaitTable waits;
  private final UseFinder uses;
  private final TransferCost transferCost = new TransferCost();
  private final RivalryDetector rivals = new RivalryDetector();
  private final Stopwatch stopwatch;
  private final Parallelism parallelism;
  private final Slices slices;

  public final UnsampledAdds unsampledAdds;
  private long samples;
  private long drainedAt = System.nanoTime();
  private long caughtUpAt;
  private Environment environment;

  /** Profiling is timed from here. */
  public Collector(Options options, SampleQueue queue, WaitPoller poller, Explainer explainer) {

    this.options = options;
    this.queue = queue;
    this.poller = poller;
    this.explainer = explainer;
    this.eager = options.sample > 0 || options.force;
    Machine machine = new Machine(new File("/"));
    hotspots = new HotspotTable();
    stopwatch = new Stopwatch(machine);
    caughtUpAt = stopwatch.start;
    waits = new WaitTable(explainer.namer, stopwatch.start);
    uses = new UseFinder(explainer.namer.loaded);
    environment = stopwatch.environment(1);
    parallelism = new Parallelism(machine, stopwatch.cores, stopwatch.start);
    slices = new Slices(stopwatch.start, stopwatch.cores, transferCost);

    unsampledAdds = new UnsampledAdds(this, hotspots, explainer, stopwatch.start, parallelism);
  }

  /**
   * Runs a round, unless it can wait.
   *
   * @return the number of samples that it took in
   */
  public synchronized int roundIfDue() {
    long now = System.nanoTime();
    stopwatch.tick(now);
    SharedWords.setMachineShare(stopwatch.shareOfCores());
    if (eager || now - drainedAt >= ROUND_NANOS) {
      return round(eager, false, false);
    }
    Probe.closeIfStale(now);
    parallelism.check(now, false);
    return 0;
  }

  /**
   * Counts every sample so far, for a report.
   *
   * @param ending whether sampling has been stopped
   */
  public synchronized void catchUp(boolean ending) {
    // Naming what has waited is no part of the run.
    caughtUpAt = System.nanoTime();
    environment = stopwatch.environment(Math.max(1, caughtUpAt - stopwatch.start));
    uses.startReport(ending);
    round(true, true, ending);
  }

  private int round(boolean countsAll, boolean forReport, boolean ending) {
    long now = System.nanoTime();
    drainedAt = now;
    List<SampleQueue.Entry> batch = new ArrayList<>();
    queue.drainTo(batch);
    batch.sort(OLDEST_FIRST);
    try {
      for (SampleQueue.Entry entry : batch) {
        Sample sample = queue.open(entry);
        if (sample != null) {
          take(sample);
        }
      }
      if (ending) {
        parallelism.check(now, true);
      }
      for (WaitingSample oldest = backlog.nextToCount(countsAll);
          oldest != null;
          oldest = backlog.nextToCount(countsAll)) {
        count(oldest);
      }
      for (WaitingSample due : backlog.takeDueToExplain(now)) {
        explain(due, new CallStack(due.sample.frames));
      }
      waits.add(poller.drain(), forReport);

      queue.endRound();
    } finally {
      explainer.namer.release();
    }
    Probe.closeIfStale(now);
    if (!ending) {
      parallelism.check(System.nanoTime(), false);
    }
    return batch.size();
  }

  private void take(Sample sample) {
    WaitingSample waiting = new WaitingSample(sample, transferCost);
    CallStack stack = new CallStack(sample.frames);
    if (stack.adder != null && sample.failed) {
      return;
    }
    // The JDK's private synchronizers, such as the one of each pool thread, are in nobody's field.
    if (stack.structure == null
        || !stack.structure.isCustom()
        || stack.isApplication(stack.caller)) {
      backlog.add(waiting);
      boolean contended =
          stack.adder == null && waiting.probe != null && waiting.probe.showsContention();
      // The sample's own frames still hold its classes. A fight's name may also rest on a getter
      // in a class that is not on the stack, and that could be gone by the time of the report.
      if (waiting.isPerishable
          ? sample.inRivalry || sample.weight >= LEAST_WEIGHT_OF_A_BUSY_FIELD
          : sample.inRivalry && contended) {
        explain(waiting, stack);
      }
      parallelism.sawWrite(sample.threadId, sample.virtual, sample.nanos, contended);
    }
  }

  private Explanation explain(WaitingSample waiting, CallStack stack) {
    Explanation explanation = waiting.explanation;
    if (explanation == null) {
      Sample sample = waiting.sample;
      FieldName field = explainer.fieldOf(sample.word, stack);
      double seconds = (double) (sample.nanos - stopwatch.start) / 1e9;
      double writes = explainedWrites.getOrDefault(field.name, 0.0) + sample.weight;
      explainedWrites.put(field.name, writes);
      boolean detailed =
          options.sample > 0
              || sample.shared
              || writes
                  >= Math.max(
                      LEAST_WRITES_FOR_DETAIL,
                      sample.inRivalry ? 0 : LEAST_RATE_FOR_DETAIL * seconds);
      explanation = explainer.explain(sample.word, stack, field, detailed);
      explanation.reader =
          waiting.reader == null ? null : explainer.namer.site(new CallStack(waiting.reader));
      waiting.explanation = explanation;
    }
    return explanation;
  }

  private void count(WaitingSample waiting) {
    Sample sample = waiting.sample;
    CallStack stack = new CallStack(sample.frames);
    Observation seen = new Observation(sample, stack, explain(waiting, stack), waiting.probe);
    HotspotLog log = hotspots.of(seen.explanation.field, seen.explanation.type);
    samples++;
    boolean rivalry = stack.adder == null && rivals.meet(seen.word, sample.threadId, sample.failed);
    log.add(seen, rivalry || (seen.probe != null && seen.probe.showsRivalry()));
    slices.add(log.losses, seen, stack.adder == null ? falseSharing.neighbourOf(seen, log) : null);
  }

  /**
   * By field, the sites at which a sample has found it shared since some time, up to the last
   * {@link #nameAll}.
   */
  public synchronized Map<String, List<Location>> sharedSince(long nanoTime) {
    Map<String, List<Location>> sites = new HashMap<>();
    for (HotspotLog log : hotspots.all()) {
      for (Map.Entry<Location, Long> site : log.sharedAt.entrySet()) {
        if (site.getValue() - nanoTime >= 0) {
          sites.putIfAbsent(log.field.name, new ArrayList<>());
          sites.get(log.field.name).add(site.getKey());
        }
      }
    }
    return sites;
  }

  /** Names the samples that are still waiting, so that {@link #names} is complete. */
  public synchronized void nameAll() {
    round(true, false, false);
  }

  /** The names of all sampled fields, reported or not. */
  public synchronized List<String> names() {
    List<String> names = new ArrayList<>();
    for (HotspotLog log : hotspots.all()) {
      names.add(log.field.name);
      names.addAll(log.holders());
    }
    names.addAll(waits.names());
    return names;
  }

  /**
   * The profile up to the last {@link #catchUp}.
   *
   * @param amender may change each field's entry; it is also given what in the code keeps that
   *     field's dropped adds from being striped
   */
  public synchronized Report.Builder report(
      @Nullable BiConsumer<Hotspot.Builder, Obstacle> amender) {
    long now = caughtUpAt;
    long elapsed = Math.max(1, now - stopwatch.start);
    slices.advanceTo(now);
    slices.closeAt(now);
    Report.Builder report = new Report.Builder(environment);
    report.seconds = (double) elapsed / 1e9;
    report.sharingJudged = true;
    report.samples = samples + waits.samples();
    report.droppedSamples = queue.dropped();
    report.parallelSeconds = parallelism.seconds(report.seconds * environment.coresUsed);
    report.handoffNanos = transferCost.nanos();
    report.timelineStep = Timeline.stepAt(elapsed / 1_000_000_000);
    report.notes = hotspots.notes();
    report.sees = List.of(Access.ATOMIC.key, Access.UPDATER.key, Report.FALSE_SHARING);
    poller.describe(report);
    addHotspots(report, elapsed, environment.coresUsed * (double) elapsed, amender);
    return report;
  }

  private void addHotspots(
      Report.Builder report,
      long elapsed,
      double cpuNanos,
      @Nullable BiConsumer<Hotspot.Builder, Obstacle> amender) {
    int addsPerSettle = Stripes.breakEven(stopwatch.cores);
    double claimed = 0;
    for (HotspotLog log : hotspots.all()) {
      claimed += log.losses.lostNanos;
    }
    double scale = cpuNanos > 0 && claimed > cpuNanos ? cpuNanos / claimed : 1;
    Map<String, Hotspot.Builder> byName = new HashMap<>();
    for (HotspotLog log : hotspots.all()) {
      for (Hotspot.Builder hotspot :
          log.toHotspots(elapsed, report.timelineStep, scale, addsPerSettle)) {
        if (amender != null && hotspot.jdkField.isEmpty()) {
          amender.accept(hotspot, Obstacles.ofAdds(log, addsPerSettle));
        }
        byName.put(hotspot.name, hotspot);
      }
    }
    waits.addTo(byName, report, environment, Math.max(0, cpuNanos - claimed));
    List<Hotspot.Builder> reported = new ArrayList<>();
    double lost = 0;
    boolean found = false;
    for (Hotspot.Builder hotspot : byName.values()) {
      found |= hotspot.contended;
      if (options.reports(hotspot.name, hotspot.jdkField)) {
        reported.add(hotspot);
        lost += (double) hotspot.lostNanos;
      }
    }
    reported.sort(COSTLIEST_FIRST);
    report.hotspots = new ArrayList<>();
    for (Hotspot.Builder hotspot : reported) {
      hotspot.uses = hotspot.contended ? uses.of(hotspot) : null;
      report.hotspots.add(hotspot.build());
    }
    report.lostShare = cpuNanos > 0 ? Math.min(1, lost / cpuNanos) : 0;
    report.conclusive =
        stopwatch.cores > 1 && (found || !stopwatch.wasStarved(environment, report.seconds));
  }
}
