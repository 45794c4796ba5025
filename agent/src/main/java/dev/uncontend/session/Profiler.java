package dev.uncontend.session;

import dev.uncontend.collect.Collector;
import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Report;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.FieldLayout;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.sample.SampleQueue;
import dev.uncontend.runtime.sample.Sampler;
import dev.uncontend.stripe.Striping;
import dev.uncontend.volatiles.VolatileWrites;
import dev.uncontend.weave.DeepAdvice;
import dev.uncontend.weave.JdkAdvice;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Switches the agent's parts on and off in the order that keeps counts exact: stripes exist only
 * while the settle advice does. {@link Session} decides when.
 */
final class Profiler implements Consumer<Throwable> {
  static final long ROUND_NANOS = 50_000_000;

  private final Options options;
  private final SampleQueue queue = new SampleQueue();
  private final Namer namer;
  private final JdkAdvice advice;
  private final DeepAdvice deepAdvice;
  private final @Nullable VolatileWrites volatiles;
  private final @Nullable Striping striping;
  private volatile @Nullable Collector collector;
  private volatile @Nullable Throwable failure;

  Profiler(Instrumentation instrumentation, Options options, boolean late) {
    this.options = options;
    this.striping =
        options.stripes() ? new Striping(instrumentation, options, late, queue, this) : null;
    this.advice = new JdkAdvice(instrumentation, options, this);
    this.deepAdvice = new DeepAdvice(instrumentation);
    this.volatiles =
        options.volatiles.isEmpty() ? null : new VolatileWrites(instrumentation, options);
    this.namer =
        new Namer(new JvmClasses(instrumentation, volatiles, striping), offsetsMayDiffer(late));
  }

  /** Another agent may move instructions in ways that this one cannot work out. */
  private static boolean offsetsMayDiffer(boolean late) {
    int agents = late ? 1 : 0;
    for (String argument : JdkInternals.jvmArguments()) {
      agents += argument.startsWith("-javaagent") || argument.startsWith("-agent") ? 1 : 0;
    }
    return agents > 1;
  }

  /** Call sites must be rewritten as classes load, even if profiling is delayed. */
  void prepare() {
    if (volatiles != null) {
      Sampler.warmUp();
      FieldLayout.prepare();
      volatiles.install();
      volatiles.rewriteLoaded();
    }
    if (striping != null) {
      striping.rewriteClasses();
    }
  }

  void weave() {
    Sampler.warmUp();
    advice.install();
    deepAdvice.install();
  }

  void beginSampling(Thread collecting) {
    queue.setCollector(collecting);
    collector = new Collector(options, queue, namer, striping == null ? null : striping.listener());
    Sampler.start(queue, options.sample, striping == null ? null : striping.tap());
    if (striping != null) {
      striping.begin();
    }
  }

  /** The longest that the collector may wait between two rounds. */
  long roundNanos() {
    long needed = striping == null ? 0 : striping.collectorRoundNanos();
    return needed > 0 ? needed : ROUND_NANOS;
  }

  /** Returns the number of samples that were waiting. */
  int collect() {
    Throwable cause = failure;
    if (cause != null) {
      throw new IllegalStateException(cause.toString(), cause);
    }
    Collector current = collector;
    return current == null ? 0 : current.roundIfDue();
  }

  /** Called when a JDK class is about to lose its advice, or the striping thread has failed. */
  @Override
  public void accept(Throwable cause) {
    failure = cause;
    halt();
  }

  /** Ends sampling, and folds and ends all stripes. */
  void halt() {
    Sampler.stop();
    queue.close();
    if (striping != null) {
      striping.halt();
    }
  }

  /** Restores the original bytecode. Must follow {@link #halt}. */
  void unweave() {
    try {
      advice.remove();
      deepAdvice.remove();
    } finally {
      if (striping != null) {
        striping.restore();
      }
      if (volatiles != null) {
        volatiles.remove();
      }
    }
  }

  /** The profile so far. With {@code last}, {@link #halt} has been called. */
  Report report(boolean last) {
    Collector current = collector;
    Report.Builder report;
    if (current == null) {
      report = new Collector(options, queue, namer, null).report();
      report.notes.add("profiling has not begun: the time given by delay= had not passed");
    } else {
      if (striping != null) {
        striping.catchUp();
      }
      current.round(last);
      report = current.report();
      report.notes.addAll(unmatchedPatterns());
      deepAdvice.describe(report);
      if (FieldLayout.hasFailed()) {
        report.notes.add(
            "a self-test could not find fields in this JVM, so static fields behind a handle are named by their site, and returned adds and volatile fields are not repaired");
      }
      if (volatiles != null) {
        volatiles.describe(report);
      }
    }
    if (striping != null) {
      striping.describe(report);
    }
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
      addUnmatched("updaters", options.updaters, names, messages);
      addUnmatched(
          "volatiles", options.volatiles, volatiles == null ? names : volatiles.fields(), messages);
      if (striping != null) {
        names.addAll(striping.shieldedFields());
      }
      addUnmatched("nostripe", options.nostripe, names, messages);
    }
    return messages;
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
