package dev.uncontend.stripe.rewrite;

import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.runtime.stripe.BannedTypes;
import dev.uncontend.runtime.stripe.FieldGate;
import dev.uncontend.runtime.stripe.Inflater;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites the application's classes while striping runs, and knows which updater fields are safe.
 */
public final class Rewriting {
  private final boolean late;
  private final UpdaterFields fields;
  private final ClassRewriter rewriter;
  private final CallSites callSites;
  private final RawAccessWatch rawAccess;
  private volatile int loadedBefore;

  /** After a late start no updater field is safe: a running method could read it unsettled. */
  public Rewriting(Instrumentation instrumentation, Options options, boolean late) {
    this.late = late;
    fields = new UpdaterFields(late ? Patterns.NONE : options.updaters);
    rewriter = new ClassRewriter(fields, options.nostripe);
    callSites = new CallSites(instrumentation, rewriter);
    rawAccess = new RawAccessWatch(instrumentation, fields);
  }

  public FieldGate gate() {
    return fields;
  }

  /** The inflater will drop the stripes of each field that turns out to be unsafe. */
  public void install(Inflater inflater) {
    fields.guard(inflater);
    rawAccess.install();
    callSites.install();
    if (fields.isEnabled()) {
      callSites.banFieldsOfLoaded();
    }
    loadedBefore = callSites.rewriteLoaded();
    if (late || (loadedBefore > 0 && !fields.isEnabled())) {
      // Nobody has checked whether one of those classes clones in a method that is still running.
      fields.cloners.distrustAll();
    }
  }

  /** Ends all striping of atomics and updater fields. The reason follows "because". */
  public void banEverything(String reason) {
    fields.banAll(reason);
    BannedTypes.ban(Object.class, reason);
  }

  /** The class file as it runs, given the one that its loader offers. */
  public byte[] preview(Class<?> type, byte[] classFile) {
    return callSites.preview(type, classFile);
  }

  /** The fields that {@code nostripe} has matched in the code, written to or not. */
  public List<String> shieldedFields() {
    return new ArrayList<>(rewriter.shieldedNames);
  }

  /** Restores the original bytecode. */
  public void remove() {
    try {
      callSites.remove();
    } finally {
      rawAccess.remove();
    }
  }

  /** What the reader of a report must know about code that striping could not reach. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(rewriter.failures.notes());
    notes.addAll(fields.notes());
    notes.addAll(BannedTypes.notes());
    if (late) {
      notes.add(
          "striping started late, so it cannot reach updater fields, adds made directly in a method"
              + " that was already running, or classes that have no class file");

    } else if (loadedBefore > 0 && fields.isEnabled()) {
      notes.add(
          "updater fields are not striped in the classes that an AOT cache or another agent loaded"
              + " before this agent started");
    }
    if (late || loadedBefore > 0) {
      notes.add(
          "look-ups of an atomic's private field from before the agent started were not seen; code that made one, as some serializers do, can read a stale value, so list what it reads under nostripe=");
    }
    return notes;
  }
}
