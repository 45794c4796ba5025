package dev.uncontend.session;

import dev.uncontend.collect.Collector;
import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Report;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.sample.SampleQueue;
import dev.uncontend.runtime.sample.Sampler;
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
  private final Options options;
  private final SampleQueue queue = new SampleQueue();
  private final Namer namer;
  private final JdkAdvice advice;
  private final @Nullable Striping striping;
  private volatile @Nullable Collector collector;
  private volatile @Nullable Throwable adviceLost;

  Profiler(Instrumentation instrumentation, Options options, boolean late) {
    this.options = options;
    this.striping = options.stripes() ? new Striping(instrumentation, options, late) : null;
    this.advice = new JdkAdvice(instrumentation, options, this);
    this.namer = new Namer(new JvmClasses(instrumentation), offsetsMayDiffer(options, late));
  }

  /** Settles move instructions, and so may any agent but this one. */
  private static boolean offsetsMayDiffer(Options options, boolean late) {
    int agents = late ? 1 : 0;
    for (String argument : JdkInternals.jvmArguments()) {
      agents += argument.startsWith("-javaagent") || argument.startsWith("-agent") ? 1 : 0;
    }
    return agents > 1 || !options.updaters.isEmpty();
  }

  /** Call sites must be rewritten as classes load, even if profiling is delayed. */
  void prepare() {
    if (striping != null) {
      striping.rewriteCallSites();
    }
  }

  void weave() {
    Sampler.warmUp();
    advice.install();
  }

  void beginSampling(Thread collecting) {
    queue.setCollector(collecting);
    collector = new Collector(options, queue, namer, striping == null ? null : striping.inflater);
    Sampler.start(queue, options.sample);
    if (striping != null) {
      striping.begin();
    }
  }

  /** Returns the number of samples that were waiting. */
  int collect() {
    if (adviceLost != null) {
      throw new IllegalStateException("another agent's change could not be woven", adviceLost);
    }
    Collector current = collector;
    return current == null ? 0 : current.tick();
  }

  /** Called when a JDK class is about to lose its advice. */
  @Override
  public void accept(Throwable cause) {
    adviceLost = cause;
    halt();
  }

  /** Ends sampling, and folds and ends all stripes. */
  void halt() {
    Sampler.stop();
    queue.close();
    if (striping != null) {
      striping.inflater.close();
    }
  }

  /** Restores the original bytecode. Must follow {@link #halt}. */
  void unweave() {
    advice.remove();
    if (striping != null) {
      striping.restoreCallSites();
    }
  }

  /** The profile so far. With {@code last}, {@link #halt} has been called. */
  Report report(boolean last) {
    List<String> notes = striping == null ? new ArrayList<>() : striping.notes();
    Collector current = collector;
    if (current == null) {
      notes.add("profiling has not begun: the time given by delay= had not passed");
      return new Collector(options, queue, namer, null).report(notes);
    }
    current.round(last);
    notes.addAll(unmatchedPatterns());
    return current.report(notes);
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
