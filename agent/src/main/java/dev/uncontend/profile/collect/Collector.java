package dev.uncontend.profile.collect;

import dev.uncontend.config.Options;
import dev.uncontend.model.Access;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.model.Use;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.decode.ProbeReading;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.explain.uses.UseFinder;
import dev.uncontend.profile.loss.Slices;
import dev.uncontend.profile.loss.Timeline;
import dev.uncontend.profile.machine.Machine;
import dev.uncontend.profile.machine.Parallelism;
import dev.uncontend.profile.machine.Stopwatch;
import dev.uncontend.profile.sample.runtime.HandoffCost;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.profile.sample.runtime.Sampler;
import dev.uncontend.profile.sample.runtime.Writers;
import dev.uncontend.profile.waits.VirtualWaits;
import dev.uncontend.profile.waits.WaitPoller;
import dev.uncontend.profile.waits.WaitSample;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns samples into hotspots, about once a second, and builds reports from them. */
public final class Collector {
  private static final Comparator<Hotspot> COSTLIEST_FIRST =
      new Comparator<>() {
        @Override
        public int compare(Hotspot one, Hotspot other) {
          return one.lostNanos != other.lostNanos
              ? Long.compare(other.lostNanos, one.lostNanos)
              : Long.compare(other.counts.operations, one.counts.operations);
        }
      };

  private static final long ROUND_NANOS = 1_000_000_000;

  public final UnsampledAdds unsampledAdds = new UnsampledAdds(this);

  // The collector's monitor guards all the rest.
  final HotspotTable hotspots = new HotspotTable();
  final Explainer explainer;
  final Stopwatch stopwatch;
  final Parallelism parallelism;

  private final Options options;
  private final SampleQueue queue;
  private final SampleDecoder decoder;
  private final FalseSharing falseSharing = new FalseSharing();
  private final RivalryDetector rivals = new RivalryDetector();
  private final WaitPoller poller;
  private final WaitClassifier waits;
  private final UseFinder uses;
  private final Slices slices;
  private long samples;
  private long drainedAt = System.nanoTime();
  private long caughtUpAt;
  private Environment environment;

  /** The profile's clock starts here. */
  public Collector(Options options, SampleQueue queue, WaitPoller poller, Explainer explainer) {
    this.options = options;
    this.queue = queue;
    this.poller = poller;
    this.explainer = explainer;
    Machine machine = new Machine(new File("/"));
    decoder = new SampleDecoder(explainer);
    stopwatch = new Stopwatch(machine);
    caughtUpAt = stopwatch.start;
    waits = new WaitClassifier(hotspots, explainer.namer, stopwatch.start);
    uses = new UseFinder(explainer.namer.loaded);
    environment = stopwatch.environment(1);
    parallelism = new Parallelism(machine, stopwatch.cores, stopwatch.start);
    slices = new Slices(stopwatch.start, stopwatch.cores);
  }

  /**
   * Processes the waiting samples once a second, or at once if the user has fixed the sampling
   * rate, since the queue can then fill fast.
   *
   * @return the number of samples that it processed
   */
  public synchronized int roundIfDue() {
    long now = System.nanoTime();
    stopwatch.update(now);
    Writers.setCpuShare(stopwatch.cpuShare());
    if (options.sample > 0 || now - drainedAt >= ROUND_NANOS) {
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
    // The time that it takes to process the waiting samples does not belong to the profile.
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
    batch.sort(Comparator.naturalOrder());
    try {
      for (SampleQueue.Entry entry : batch) {
        Sample sample = queue.open(entry);
        if (sample != null) {
          count(sample);
        }
      }
      for (WaitSample sample : poller.drain()) {
        waits.add(sample);
      }
      for (VirtualWaits.Sum sum : poller.virtualWaits.drain()) {
        Explanation write = decoder.latestOf(sum.lock);
        if (write != null) {
          long sinceStart = Math.max(0, sum.endedAt - stopwatch.start);
          hotspots.of(write.field, write.type).waits.add(sum, sinceStart, write);
        }
      }
      queue.endRound();
    } finally {
      explainer.namer.release();
    }

    parallelism.check(ending ? now : System.nanoTime(), ending);
    return batch.size();
  }

  private void count(Sample sample) {
    ProbeReading probe = ProbeReading.await(sample.probe);
    Explanation code = decoder.explain(sample);
    boolean followsRival = false;
    if (sample.threadId != 0) {
      // Threads that meet at one of an adder's cells move apart by themselves.
      boolean canContend = code != null && !code.isAdder;
      boolean contended = canContend && probe != null && probe.showsContention();
      parallelism.overlap.addWrite(sample.threadId, sample.virtual, sample.nanos, contended);
      followsRival =
          code != null
              && canContend
              && rivals.followsRival(code.word.key(), sample.threadId, sample.failed);
    }
    if (code == null) {
      return;
    }
    Observation seen = new Observation(sample, code, probe, followsRival);
    HotspotLog log = hotspots.ofWritten(code.field, code.type);
    samples += sample.frames == null ? 0 : 1;
    log.addWrite(seen);
    Location reader = decoder.readerOf(sample);
    if (reader != null) {
      log.sites.addUncounted(reader, Use.READ, 1);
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
      names.addAll(log.byHolder.keySet());
    }

    return names;
  }

  /**
   * The profile up to the last {@link #catchUp}.
   *
   * @param amender may change each field's row. It is also given the obstacle in the code, if any,
   *     that keeps the field's dropped adds from being striped.
   */
  public synchronized Report report(@Nullable BiConsumer<Hotspot, Obstacle> amender) {
    long elapsed = Math.max(1, caughtUpAt - stopwatch.start);
    slices.flush(caughtUpAt);
    Report report = new Report(environment);
    report.seconds = (double) elapsed / 1e9;
    report.sharingJudged = true;
    report.samples = samples + waits.samples;
    report.droppedSamples = queue.dropped();
    report.parallelSeconds = parallelism.seconds(report.seconds * environment.coresUsed);
    report.handoffNanos = HandoffCost.IN_THIS_JVM.nanos();
    report.timelineStep = Timeline.stepOf(elapsed);
    report.notes = hotspots.notes();
    report.notes.addAll(waits.notes(elapsed));
    report.sees = List.of(Access.ATOMIC.key, Access.UPDATER.key, Report.FALSE_SHARING);
    poller.describe(report);
    try {
      Rows rows = new Rows(hotspots, elapsed, environment, explainer, options.sample > 0);
      addHotspots(report, rows.build(amender));
    } finally {
      explainer.namer.release();
    }
    return report;
  }

  private void addHotspots(Report report, List<Hotspot> rows) {
    double cpuNanos = environment.coresUsed * report.seconds * 1e9;
    List<Hotspot> reported = new ArrayList<>();
    double lost = 0;
    boolean found = false;
    for (Hotspot hotspot : rows) {
      found |= hotspot.contended;
      if (options.reports(hotspot.name, hotspot.jdkField)) {
        reported.add(hotspot);
        lost += (double) hotspot.lostNanos;
      }
    }
    reported.sort(COSTLIEST_FIRST);
    report.hotspots = reported;
    for (Hotspot hotspot : reported) {
      hotspot.uses = hotspot.contended ? uses.of(hotspot) : null;
    }
    report.lostShare = cpuNanos > 0 ? Math.min(1, lost / cpuNanos) : 0;
    report.conclusive =
        stopwatch.cores > 1 && (found || !stopwatch.wasStarved(environment, report.seconds));
  }
}
