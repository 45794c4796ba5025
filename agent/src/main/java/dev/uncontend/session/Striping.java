package dev.uncontend.session;

import dev.uncontend.collect.Collector;
import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.runtime.stripe.ForcedStriping;
import dev.uncontend.runtime.stripe.Inflater;
import dev.uncontend.stripe.rewrite.CallSites;
import dev.uncontend.stripe.rewrite.ClassRewriter;
import dev.uncontend.stripe.rewrite.UpdaterFields;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;

/** The parts that exist only under {@code stripe}. */
final class Striping {
  final Inflater inflater;

  private final Options options;
  private final boolean late;
  private final ClassRewriter rewriter;
  private final CallSites callSites;
  private volatile int loadedBefore;

  /** After a late start, a running method could read an updater field with no settle in front. */
  Striping(Instrumentation instrumentation, Options options, boolean late) {
    this.options = options;
    this.late = late;
    UpdaterFields fields = new UpdaterFields(late ? Patterns.NONE : options.updaters);
    rewriter = new ClassRewriter(fields);
    callSites = new CallSites(instrumentation, rewriter);
    inflater = new Inflater(fields, Collector.cores(), options.force);
  }

  /** Redirects do nothing until a counter is inflated, so they may precede the settle advice. */
  void rewriteCallSites() {
    callSites.install();
    loadedBefore = callSites.rewriteLoaded();
  }

  /** To be called once the settle advice is in place. */
  void begin() {
    if (options.force && options.stripe.matchesEverything() && options.nostripe.isEmpty()) {
      ForcedStriping.stripeEverything(inflater);
    } else if (options.force) {
      ForcedStriping.stripeByName();
    }
  }

  void restoreCallSites() {
    callSites.remove();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(rewriter.failures());
    if (late) {
      notes.add(
          "striping started late, so it cannot reach updater fields, adds made directly in a method"
              + " that was already running, or classes that have no class file");
    } else if (loadedBefore > 0 && !options.updaters.isEmpty()) {
      notes.add(
          "updater fields are not striped in the classes that an AOT cache or another agent loaded"
              + " before this agent started");
    }
    return notes;
  }
}
