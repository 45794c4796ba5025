package dev.uncontend.collect;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.config.Options;
import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.sample.Probe;
import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.sample.SampleQueue;
import dev.uncontend.usage.Usages;
import java.io.File;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns samples into hotspots, round by round, and builds reports from them. */
public final class Collector {
  private static final Comparator<SampleQueue.Entry> OLDEST_FIRST =
      new Comparator<>() {
        @Override
        public int compare(SampleQueue.Entry one, SampleQueue.Entry other) {
          return Long.signum(one.nanos - other.nanos);
        }
      };

  private static final Comparator<Hotspot> COSTLIEST_FIRST =
      new Comparator<>() {
        @Override
        public int compare(Hotspot one, Hotspot other) {
          return one.lostNanos != other.lostNanos
              ? Long.compare(other.lostNanos, one.lostNanos)
              : Long.compare(other.counts.operations, one.counts.operations);
        }
      };

  /** After this many samples the JIT has compiled most of the collector. */
  private static final int WARM_SAMPLES = 2000;

  private static final long COLD_PATIENCE_NANOS = 1_000_000_000;

  /**
   * A field with fewer writes cannot have lost enough to be worth the search for its role and
   * holder.
   */
  private static final double LEAST_WRITES_FOR_DETAIL = 5000;

  private final Options options;
  private final SampleQueue queue;
  private final Namer namer;
  private final Usages usages;
  private final FalseSharing falseSharing = new FalseSharing();
  private final HotspotTable hotspots;
  private final TransferCost transferCost = new TransferCost();
  private final RivalryDetector rivals = new RivalryDetector();
  private final Stopwatch stopwatch;
  private final Parallelism parallelism;
  private final Slices slices;
  private final @Nullable ProfileListener listener;
  private final UnsampledAdds unsampledAdds;
  private long samples;
  private long drainedAt = System.nanoTime();

  /** Profiling is timed from here. */
  public Collector(
      Options options, SampleQueue queue, Namer namer, @Nullable ProfileListener listener) {
    this.listener = listener;
    this.options = options;
    this.queue = queue;
    this.namer = namer;
    Machine machine = new Machine(new File("/"));
    hotspots = new HotspotTable(namer);
    stopwatch = new Stopwatch(machine);
    parallelism = new Parallelism(machine, stopwatch.cores, stopwatch.start);
    slices = new Slices(stopwatch.start, stopwatch.cores, transferCost);
    usages = new Usages(namer);
    unsampledAdds = new UnsampledAdds(hotspots, namer, usages, slices, parallelism);
  }

  /** The cores that this process's threads can be on at once. */
  public static int cores() {
    return new Machine(new File("/")).cores();
  }

  /**
   * Runs a round, unless it can wait. A cold collector and its compilation fill a core, which keeps
   * the threads of a short burst apart and so hides their contention. It therefore works once a
   * second, unless its listener or a fixed sampling rate depend on it.
   *
   * @return the number of samples that it took in
   */
  public synchronized int roundIfDue() {
    long now = System.nanoTime();
    if (samples >= WARM_SAMPLES
        || (listener != null && listener.needsEveryRound())
        || options.sample > 0
        || now - drainedAt >= COLD_PATIENCE_NANOS) {
      return round(false);
    }
    Probe.closeIfStale(now);
    parallelism.check(now, false);
    return 0;
  }

  /**
   * Takes in what has happened since the last round.
   *
   * @param ending whether sampling has been stopped
   * @return the number of samples that were waiting
   */
  public synchronized int round(boolean ending) {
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
      if (listener != null) {
        listener.roundEnded(unsampledAdds);
      }
      queue.endRound();
    } finally {
      namer.release();
    }
    Probe.closeIfStale(now);
    slices.advanceTo(now);
    parallelism.check(System.nanoTime(), ending);
    return batch.size();
  }

  private void take(Sample sample) {
    CallStack stack = new CallStack(sample.frames);
    if (stack.structure != null
        && stack.structure.isCustom()
        && !stack.isApplication(stack.caller)) {
      // The JDK's private synchronizers, such as the one of each pool thread, are in nobody's
      // field.
      return;
    }
    HotspotLog log = hotspots.of(sample.word, stack);
    if (sample.isExtra() && listener != null) {
      listener.sampled(
          new Observation(sample, stack, namer.site(stack), usages.of(stack, false), null), log);
      return;
    }
    samples++;
    ProbeReading reading = ProbeReading.await(sample.probe, transferCost);
    StackFrame[] reader = sample.probe == null ? null : sample.probe.reader();
    if (reader != null) {
      log.sites.addReader(namer.site(new CallStack(reader)));
    }
    boolean detailed =
        log.sampledOperations() + sample.weight >= LEAST_WRITES_FOR_DETAIL || options.sample > 0;
    Observation seen =
        new Observation(sample, stack, namer.site(stack), usages.of(stack, detailed), reading);
    boolean rivalry = rivals.meet(seen.word, sample.threadId, sample.failed);
    log.add(
        seen,
        rivalry || (reading != null && reading.showsRivalry()),
        namer.callerOutsideJar(stack));
    slices.at(sample.nanos, log.losses).add(seen, falseSharing.neighbourOf(seen, log));
    log.callers.add(namer.applicationCaller(stack), sample.weight);
    if (detailed) {
      log.evidence.addHolder(hotspots.names.holderOf(sample.word, stack, log.field), sample.weight);
    }
    parallelism.sawWrite(
        sample.threadId,
        sample.virtual,
        sample.nanos,
        reading != null && reading.showsContention());
    if (listener != null) {
      listener.sampled(seen, log);
    }
  }

  /** The names of all sampled fields, reported or not. */
  public synchronized List<String> names() {
    List<String> names = new ArrayList<>();
    for (HotspotLog log : hotspots.all()) {
      names.add(log.field.name);
    }
    return names;
  }

  /** The profile up to the last round. */
  public synchronized Report.Builder report() {
    long now = System.nanoTime();
    long elapsed = Math.max(1, now - stopwatch.start);
    slices.advanceTo(now);
    slices.closeAt(now);
    Report.Builder report = new Report.Builder(stopwatch.environment(elapsed));
    report.seconds = (double) elapsed / 1e9;
    report.samples = samples;
    report.droppedSamples = queue.dropped();
    report.parallelSeconds = parallelism.seconds();
    report.handoffNanos = transferCost.nanos();
    report.timelineStep = Timeline.stepAt(elapsed / 1_000_000_000);
    report.notes = hotspots.notes();
    report.sees = List.of(Access.ATOMIC.key, Access.UPDATER.key, Report.FALSE_SHARING);
    addHotspots(report, elapsed, report.build().environment.coresUsed * (double) elapsed);
    return report;
  }

  private void addHotspots(Report.Builder report, long elapsed, double cpuNanos) {
    double claimed = 0;
    for (HotspotLog log : hotspots.all()) {
      claimed += log.losses.lostNanos;
    }
    double scale = cpuNanos > 0 && claimed > cpuNanos ? cpuNanos / claimed : 1;
    List<Hotspot> reported = new ArrayList<>();
    double lost = 0;
    for (HotspotLog log : hotspots.all()) {
      if (options.reports(log.field.name)) {
        Hotspot.Builder hotspot =
            log.toHotspot(elapsed, report.timelineStep, scale, Stripes.breakEven(stopwatch.cores));
        if (listener != null) {
          listener.describe(log, hotspot);
        }
        reported.add(hotspot.build());
        lost += log.losses.lostNanos * scale;
      }
    }
    reported.sort(COSTLIEST_FIRST);
    report.hotspots = reported;
    report.lostShare = cpuNanos > 0 ? Math.min(1, lost / cpuNanos) : 0;
  }
}
