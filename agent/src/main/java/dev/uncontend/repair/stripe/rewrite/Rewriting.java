package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.ApplicationTransformer;
import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.AtomicType;
import dev.uncontend.repair.stripe.runtime.BannedTypes;
import dev.uncontend.repair.stripe.runtime.FieldGate;
import dev.uncontend.repair.stripe.runtime.StripeAllocator;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites the application's classes while striping runs, and knows which updater fields are safe.
 */
public final class Rewriting {
  public final Guards guards;
  private final boolean late;
  private final boolean rewritesLoaded;
  private final UpdaterFields fields;
  private final ClassRewriter rewriter;
  private final CallSites callSites;
  private final RawAccessWatch rawAccess;
  private volatile int loadedBefore;

  /** After a late start no updater field is safe: a running method could read it unsettled. */
  public Rewriting(Instrumentation instrumentation, Options options, boolean late) {
    this.late = late;
    fields = new UpdaterFields(late ? Patterns.NONE : options.updaters);
    rewritesLoaded = !late || options.force || !options.nostripe.isEmpty();
    rewriter = new ClassRewriter(fields, options.nostripe, options.force);
    guards = rewriter.guards;
    callSites = new CallSites(instrumentation, rewriter, late && !options.force);
    rawAccess = new RawAccessWatch(instrumentation, fields);
  }

  /** Lets another repair guard dropped calls too. It must come before {@link #install}. */
  public void alsoGuard(DroppedCallGuards others) {
    rewriter.others = others;
  }

  public FieldGate gate() {
    return fields;
  }

  /** The allocator will drop the stripes of each field that turns out to be unsafe. */
  public void install(StripeAllocator allocator) {
    fields.guard(allocator);
    rawAccess.install();
    callSites.install();
    if (fields.isEnabled()) {
      callSites.banFieldsOfLoaded();
    }
    loadedBefore = rewritesLoaded ? callSites.rewriteLoaded() : 0;
    if (late || (loadedBefore > 0 && !fields.isEnabled())) {
      // Nobody has checked whether one of those classes clones in a method that is still running.
      fields.cloners.distrustAll();
    }
  }

  /**
   * Ends the striping of one type of atomic or updater. Any other class stands for all. The reason
   * follows "because".
   */
  public void ban(Class<?> type, String reason) {
    AtomicType atomic = AtomicType.named(type.getName());
    if (atomic == null || atomic.shape == AtomicType.Shape.UPDATER) {
      fields.banAll(reason);
    }
    BannedTypes.ban(atomic == null ? Object.class : type, reason);
  }

  public ApplicationTransformer transformer() {
    return callSites;
  }

  /** The fields that {@code nostripe} has matched in the code, written to or not. */
  public List<String> noStripeFields() {
    return new ArrayList<>(rewriter.noStripeNames);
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
    notes.addAll(guards.notes());
    notes.addAll(fields.notes());
    notes.addAll(BannedTypes.notes());
    if (late) {
      notes.add(
          "striping started late, so it cannot reach updater fields, adds made directly in a method"
              + " that was already running, or method references that were already made");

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
