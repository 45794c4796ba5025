package dev.uncontend.stripe.rewrite;

import dev.uncontend.bytecode.MovedOffsets;
import dev.uncontend.config.Options;
import dev.uncontend.model.AtomicType;
import dev.uncontend.stripe.runtime.BannedTypes;
import dev.uncontend.stripe.runtime.FieldGate;
import dev.uncontend.stripe.runtime.StripeAllocator;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;

/** Rewrites the application's classes as they load, and knows which words are safe to stripe. */
public final class Rewriting {
  private final UpdaterFields fields;
  private final ClassRewriter rewriter;
  private final RawAccessWatch rawAccess;
  private volatile int loadedBefore;

  public Rewriting(Instrumentation instrumentation, Options options) {
    fields = new UpdaterFields(options.updaters);
    rewriter = new ClassRewriter(instrumentation, fields, options.nostripe);
    rawAccess = new RawAccessWatch(instrumentation, fields, rewriter);
  }

  public FieldGate gate() {
    return fields;
  }

  /**
   * Must be called before the application runs. The allocator will drop the stripes of each field
   * that turns out to be unsafe.
   */
  public void install(StripeAllocator allocator) {
    fields.setAllocator(allocator);
    rawAccess.install();
    rewriter.install();
    if (fields.isEnabled()) {
      rewriter.banFieldsOfLoaded();
    }
    loadedBefore = rewriter.rewriteLoaded();
  }

  /**
   * Ends the striping of one type of atomic or updater, or of all types if the class is neither. In
   * the report, the reason follows the word "because".
   */
  public void ban(Class<?> type, String reason) {
    AtomicType atomic = AtomicType.named(type.getName());
    if (atomic == null || atomic.shape == AtomicType.Shape.UPDATER) {
      fields.banAll(reason);
    }
    BannedTypes.ban(atomic == null ? Object.class : type, reason);
  }

  /** The classes in which hooks for {@code updaters=} or {@code nostripe=} have moved the code. */
  public MovedOffsets movedOffsets() {
    return rewriter.movedOffsets;
  }

  /** Whether the class of this name needed rewriting but runs unchanged. */
  public boolean hasFailedIn(String className) {
    return rewriter.failures.includes(className);
  }

  /** The fields that {@code nostripe=} and {@code updaters=} have matched in the code. */
  public List<String> listedFields() {
    List<String> names = fields.names();
    names.addAll(rewriter.noStripeNames);
    return names;
  }

  /** Restores the JDK's classes. The application's stay as they are, and make plain adds. */
  public void remove() {
    rewriter.remove();
    rawAccess.remove();
  }

  /** The notes for a report about code that striping could not reach. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(rewriter.failures.notes());
    notes.addAll(fields.notes());
    notes.addAll(BannedTypes.notes());
    if (loadedBefore > 0 && fields.isEnabled()) {
      notes.add(
          "updater fields are not striped in the classes that an AOT cache or another agent loaded"
              + " before this agent started");
    }
    return notes;
  }
}
