package dev.uncontend.profile.collect;

import dev.uncontend.config.Options;
import dev.uncontend.model.Access;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.decode.ProbeReading;
import dev.uncontend.profile.decode.TransferCost;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.explain.uses.UseFinder;
import dev.uncontend.profile.loss.Slices;
import dev.uncontend.profile.machine.Machine;
import dev.uncontend.profile.machine.Parallelism;
import dev.uncontend.profile.machine.Stopwatch;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.profile.sample.runtime.Sampler;
import dev.uncontend.profile.sample.runtime.Writers;
import dev.uncontend.profile.waits.VirtualWaits;
import dev.uncontend.profile.waits.WaitPoller;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns samples into hotspots, about once a second, and builds reports from them. */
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

  private final Options options;
  private final SampleQueue queue;
  private final Explainer explainer;
  private final SampleDecoder decoder;

  /**
   * Whether samples may come so fast that no round can wait, because the user has fixed the rate.
   */
  private final boolean eager;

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
    this.decoder = new SampleDecoder(explainer);
    this.eager = options.sample > 0;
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
    Writers.setMachineShare(stopwatch.shareOfCores());
    if (eager || now - drainedAt >= ROUND_NANOS) {
      return round(false);
    }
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
    round(ending);
  }

  private int round(boolean ending) {
    long now = System.nanoTime();
    drainedAt = now;
    Sampler.flush();
    List<SampleQueue.Entry> batch = new ArrayList<>();
    queue.drainTo(batch);
    batch.sort(OLDEST_FIRST);
    try {
      for (SampleQueue.Entry entry : batch) {
        Sample sample = queue.open(entry);
        if (sample != null) {
          count(sample);
        }
      }
      waits.add(poller.drain());
      for (VirtualWaits.Sum sum : poller.virtualWaits.drain()) {
        Explanation write = decoder.latestOf(sum.lock);
        if (write != null) {
          waits.add(sum, write);
        }
      }
      queue.endRound();
    } finally {
      explainer.namer.release();
    }
    // Naming the last samples is no part of the run.
    parallelism.check(ending ? now : System.nanoTime(), ending);
    return batch.size();
  }

  private void count(Sample sample) {
    ProbeReading probe = ProbeReading.await(sample.probe, transferCost);
    Explanation code = decoder.explain(sample);
    boolean isOfOneWrite = sample.threadId != 0;
    if (isOfOneWrite) {
      boolean fought = code != null && !code.isAdder && probe != null && probe.showsContention();
      parallelism.sawWrite(sample.threadId, sample.virtual, sample.nanos, fought);
    }
    if (code == null) {
      return;
    }
    Observation seen = new Observation(sample, code, probe);
    HotspotLog log = hotspots.of(code.field, code.type);
    samples += sample.trace == null ? 0 : 1;
    boolean rivalry =
        isOfOneWrite
            && !code.isAdder
            && rivals.meet(code.word.key(), sample.threadId, sample.failed);
    log.add(seen, rivalry || (seen.probe != null && seen.probe.showsRivalry()));
    Location reader = decoder.readerOf(sample);
    if (reader != null) {
      log.sites.addReader(reader);
    }
    slices.add(log.losses, seen, code.isAdder ? null : falseSharing.neighbourOf(seen, log));
  }

  /** Names the samples that are still waiting, so that {@link #names} is complete. */
  public synchronized void nameAll() {
    round(false);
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
    ReportScope scope = new ReportScope(elapsed, stopwatch.cores, explainer, options.sample > 0);
    report.timelineStep = scope.timelineStep;
    report.notes = hotspots.notes();
    report.notes.addAll(waits.notes(elapsed));
    report.sees = List.of(Access.ATOMIC.key, Access.UPDATER.key, Report.FALSE_SHARING);
    poller.describe(report);
    try {
      addHotspots(report, scope, amender);
    } finally {
      explainer.namer.release();
    }
    return report;
  }

  private void addHotspots(
      Report.Builder report,
      ReportScope scope,
      @Nullable BiConsumer<Hotspot.Builder, Obstacle> amender) {
    double cpuNanos = environment.coresUsed * (double) scope.runNanos;
    Rows rows = new Rows(hotspots.all(), waits.all(), scope, environment);
    List<Hotspot.Builder> reported = new ArrayList<>();
    double lost = 0;
    boolean found = false;
    for (Hotspot.Builder hotspot : rows.build(amender)) {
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
