package dev.uncontend.session;

import dev.uncontend.bytecode.ApplicationTransformer;
import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.profile.collect.Collector;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.naming.Namer;
import dev.uncontend.profile.sample.AtomicHooks;
import dev.uncontend.profile.sample.HandleAndLockHooks;
import dev.uncontend.profile.sample.WindowTimer;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.profile.sample.runtime.Sampler;
import dev.uncontend.profile.sample.runtime.Window;
import dev.uncontend.profile.volatiles.VolatileWrites;
import dev.uncontend.profile.waits.WaitPoller;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.runtime.FieldLayout;
import dev.uncontend.runtime.JdkInternals;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Switches the agent's parts on and off in the order that keeps counts exact: repairs exist only
 * while the hooks that they need do. {@link Session} decides when.
 */
final class Profiler implements Consumer<Throwable>, Supplier<Explainer> {
  static final long ROUND_NANOS = 50_000_000;

  /** A run this short is sampled whole. */
  private static final long FIRST_WINDOW_NANOS = 1_000_000_000;

  private final Instrumentation instrumentation;
  private final Options options;
  private final boolean late;
  private final long startMillis = System.currentTimeMillis();
  private final SampleQueue queue = new SampleQueue();
  private final WindowTimer windows = new WindowTimer();
  private final WaitPoller waits = new WaitPoller();
  private final AtomicHooks atomicHooks;
  private final HandleAndLockHooks otherHooks;
  private final @Nullable VolatileWrites volatiles;
  private final List<ApplicationTransformer> rewriters = new ArrayList<>();
  private final @Nullable RepairSet repairs;
  private final @Nullable Approvals approvals;
  private volatile @Nullable Collector collector;
  private volatile @Nullable Throwable failure;

  Profiler(Instrumentation instrumentation, Options options, File folder, boolean late) {
    this.instrumentation = instrumentation;
    this.options = options;
    this.late = late;
    this.atomicHooks = new AtomicHooks(instrumentation, this);
    this.otherHooks = new HandleAndLockHooks(instrumentation);
    this.volatiles =
        options.volatiles.isEmpty() ? null : new VolatileWrites(instrumentation, options);
    this.repairs =
        options.stripes()
            ? new RepairSet(
                new RepairContext(instrumentation, options, late, this, this), volatiles)
            : null;
    this.approvals =
        repairs == null || options.stripeFile.isEmpty()
            ? null
            : new Approvals(
                folder.toPath().resolve(FileNames.expand(options.stripeFile, startMillis)),
                repairs.policy);
    if (volatiles != null) {
      rewriters.add(volatiles);
    }
    if (repairs != null) {
      rewriters.add(repairs.rewriting.transformer());
    }
  }

  /** A new explainer. Another agent may move instructions in ways that this one cannot work out. */
  @Override
  public Explainer get() {
    int agents = late ? 1 : 0;
    for (String argument : JdkInternals.jvmArguments()) {
      agents += argument.startsWith("-javaagent") || argument.startsWith("-agent") ? 1 : 0;
    }
    return new Explainer(
        new Namer(new JvmClasses(instrumentation, rewriters, startMillis), agents > 1));
  }

  /** Some classes must be rewritten as they load, even if profiling is delayed. */
  void prepare() {
    Sampler.warmUp();
    if (!isFromTheStart()) {
      Window.close();
    }
    if (volatiles != null) {
      FieldLayout.prepare();
      volatiles.install();
      volatiles.rewriteLoaded();
    }
    if (repairs != null) {
      repairs.all.install();
    }
  }

  /**
   * Only then is the first window long. In a running application, the JIT would recompile all hot
   * code for an open window alone, and then again.
   */
  private boolean isFromTheStart() {
    return !late && options.delayNanos == 0;
  }

  void weave() {
    Window.reset(System.nanoTime(), Window.FOR_GOOD);
    atomicHooks.install();
    otherHooks.install();
    windows.start(
        options.sample > 0 || options.force
            ? Window.FOR_GOOD
            : isFromTheStart() ? FIRST_WINDOW_NANOS : 0);
  }

  void beginSampling(Thread collecting) {
    queue.setCollector(collecting);
    collector =
        new Collector(options, queue, waits, get(), repairs == null ? null : repairs.reporter);
    waits.start();
    if (approvals != null) {
      approvals.start();
    }
    if (repairs != null) {
      repairs.all.begin();
    }
    Sampler.start(queue, options.sample, repairs == null ? null : repairs.all.tap());
  }

  /** Returns the number of samples that were waiting. */
  int collect() {
    Throwable cause = failure;
    if (cause != null) {
      throw new IllegalStateException(cause.toString(), cause);
    }
    Collector current = collector;
    if (current != null && approvals != null) {
      approvals.reportUnmatched(current);
    }
    return current == null ? 0 : current.roundIfDue();
  }

  /** Called when a JDK class is about to lose its hooks, or a repair's thread has failed. */
  @Override
  public void accept(Throwable cause) {
    failure = cause;
    halt();
  }

  /** Ends sampling, and folds and ends all stripes. */
  void halt() {
    windows.end();
    waits.end();
    if (approvals != null) {
      approvals.end();
    }
    Sampler.stop();
    queue.close();
    if (repairs != null) {
      repairs.all.halt();
    }
  }

  /** Restores the original bytecode. Must follow {@link #halt}. */
  void unweave() {
    try {
      if (repairs != null) {
        repairs.all.restore();
      }
      if (volatiles != null) {
        volatiles.remove();
      }
    } finally {
      atomicHooks.remove();
      otherHooks.remove();
    }
  }

  /** The profile so far. With {@code last}, {@link #halt} has been called. */
  Report report(boolean last) {
    Collector current = collector;
    Report.Builder report;
    if (current == null) {
      report = new Collector(options, queue, waits, get(), null).report();
      report.notes.add("profiling has not begun: the time given by delay= had not passed");
    } else {
      if (repairs != null) {
        repairs.all.catchUp();
      }
      current.catchUp(last);
      report = current.report();
      report.notes.addAll(unmatchedPatterns());
      otherHooks.describe(report);
      if (FieldLayout.hasFailed()) {
        report.notes.add(
            "a self-test could not find fields in this JVM, so static fields behind a handle are named by their site, and returned adds and volatile fields are not repaired");
      }
      if (volatiles != null) {
        volatiles.describe(report);
      }
    }
    if (repairs != null) {
      repairs.all.describe(report);
    }
    if (approvals != null) {
      report.notes.addAll(approvals.notes());
    }
    report.attachedTo = options.attachedTo;
    report.mainClass =
        MainClass.of(
            System.getProperty("sun.java.command", ""), System.getProperty("java.class.path", ""));
    return report.build();
  }

  /** A sentence for each pattern that matched no sampled field, which may well be a misspelling. */
  List<String> unmatchedPatterns() {
    Collector current = collector;
    List<String> messages = new ArrayList<>();
    if (current != null) {
      List<String> names = current.names();
      addUnmatched("include", options.include, names, messages);
      addUnmatched("stripe", options.stripe, names, messages);
      if (approvals != null) {
        messages.addAll(approvals.unmatched(names));
      }
      addUnmatched("updaters", options.updaters, names, messages);
      addUnmatched(
          "volatiles", options.volatiles, volatiles == null ? names : volatiles.fields(), messages);
      if (repairs != null) {
        names.addAll(repairs.rewriting.noStripeFields());
      }
      addUnmatched("nostripe", options.nostripe, names, messages);
    }
    return messages;
  }

  /** Those of them that stderr has not shown yet. */
  List<String> unreportedPatterns() {
    List<String> messages = new ArrayList<>();
    for (String message : unmatchedPatterns()) {
      if (approvals == null || !approvals.hasReported(message)) {
        messages.add(message);
      }
    }
    return messages;
  }

  /** Samples the whole of the time until {@link #endWatch}, and judges sharing afresh. */
  void beginWatch() {
    if (collector == null) {
      throw new IllegalStateException("the agent is not profiling yet, because of delay=");
    }
    windows.hold();
    Sampler.refresh();
  }

  /** Returns the fields that were found shared since that time, each with its sites. */
  Map<String, List<Location>> endWatch(long began) {
    windows.release();
    Collector current = Objects.requireNonNull(collector);
    current.nameAll();
    return current.sharedSince(began);
  }

  private static void addUnmatched(
      String option, Patterns patterns, List<String> names, List<String> messages) {
    for (String pattern : patterns.unmatched(names)) {
      if (!pattern.equals("*")) {
        messages.add(option + "=" + pattern + " matched no field that was seen being written");
      }
    }
  }
}
