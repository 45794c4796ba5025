package dev.uncontend.session;

import dev.uncontend.config.Options;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.naming.Namer;
import dev.uncontend.profile.collect.Collector;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.sample.AtomicHooks;
import dev.uncontend.profile.sample.HandleAndLockHooks;
import dev.uncontend.profile.sample.SamplingTimer;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.profile.sample.runtime.Sampler;
import dev.uncontend.profile.sample.runtime.Window;
import dev.uncontend.profile.sample.runtime.WriteWatch;
import dev.uncontend.profile.volatiles.VolatileWrites;
import dev.uncontend.profile.waits.WaitPoller;
import dev.uncontend.runtime.FieldLayout;
import java.lang.instrument.Instrumentation;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Switches the parts of the profiler on and off. {@link Components} decides when. */
final class Profiler {

  /** Null unless {@code volatiles=} was given. */
  final @Nullable VolatileWrites volatiles;

  private final Options options;

  private final Supplier<Namer> namers;
  private final SampleQueue queue = new SampleQueue();
  private final WaitPoller waits = new WaitPoller();
  private final SamplingTimer timer = new SamplingTimer(waits);
  private final AtomicHooks atomicHooks;
  private final HandleAndLockHooks otherHooks;

  /** Null until sampling has begun. */
  volatile @Nullable Collector collector;

  Profiler(
      Instrumentation instrumentation,
      Options options,
      Supplier<Namer> namers,
      Consumer<Throwable> onFailure) {
    this.options = options;

    this.namers = namers;
    this.atomicHooks = new AtomicHooks(instrumentation, onFailure);
    this.otherHooks = new HandleAndLockHooks(instrumentation);
    this.volatiles =
        options.volatiles.isEmpty() ? null : new VolatileWrites(instrumentation, options);
  }

  /** Does what cannot wait for {@code delay=}: classes can be rewritten only as they load. */
  void prepare() {
    Sampler.warmUp();
    Window.close(System.nanoTime());
    if (volatiles != null) {
      FieldLayout.prepare();
      volatiles.install();
      volatiles.rewriteLoaded();
    }
  }

  void weave() {
    Window.openIndefinitely(System.nanoTime());
    atomicHooks.install();
    otherHooks.install();
    if (options.sample > 0 || options.force) {
      timer.hold();
    }
    timer.start();
  }

  void begin(Thread collecting) {
    queue.setCollector(collecting);
    collector = newCollector();
    waits.start();
    Sampler.start(queue, options.sample);
  }

  private Collector newCollector() {
    return new Collector(options, queue, waits, newExplainer());
  }

  Explainer newExplainer() {
    return new Explainer(namers.get());
  }

  void halt() {
    timer.end();
    Sampler.stop();
    queue.close();
  }

  /** Restores the JDK's classes. Must follow {@link #halt}. */
  void restore() {
    if (volatiles != null) {
      volatiles.remove();
    }
    try {
      atomicHooks.remove();
    } finally {
      otherHooks.remove();
    }
  }

  /**
   * The profile so far. For the {@code last} one, {@link #halt} must have been called.
   *
   * @param amender see {@link Collector#report}
   */
  Report report(boolean last, @Nullable BiConsumer<Hotspot, Obstacle> amender) {
    Collector current = collector;
    if (current == null) {
      Report empty = newCollector().report(null);
      empty.notes.add("profiling" + Report.NOT_BEGUN);
      return empty;
    }
    current.catchUp(last);
    Report report = current.report(amender);
    otherHooks.describe(report);
    if (FieldLayout.hasFailed()) {
      report.notes.add(
          "a self-test could not find fields in this JVM, so static fields behind a handle are named by their site");
    }
    if (volatiles != null) {
      volatiles.describe(report);
    }
    return report;
  }

  /** Counts every write until {@link #endWatch}. See {@link WriteWatch#begin}. */
  WriteWatch beginWatch(boolean namesWriters) {
    if (collector == null) {
      throw new IllegalStateException("the agent is not profiling yet, because of delay=");
    }
    timer.hold();
    return WriteWatch.begin(namesWriters);
  }

  /** Returns whether the watch saw every write until now. */
  boolean endWatch(WriteWatch watch) {
    boolean whole = watch.end();
    timer.release();
    return whole;
  }
}
