package dev.uncontend.profile.explain;

import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.WeakFrame;
import dev.uncontend.profile.explain.usage.Usage;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The innermost frames of a sampled write. They are kept so that the search for the field's role
 * and holder can be put off until a report shows the field. It keeps no class alive.
 */
public final class CallPath {
  /** This many frames are enough to follow a result or a holder through a few helper methods. */
  private static final int FRAMES = 12;

  /** The site and this many of its callers tell one path from another. */
  private static final int DISTINCT_CALLERS = 2;

  /** A hash that is equal for all samples whose site was reached through the same callers. */
  public final long key;

  final Word word;
  final FieldName field;

  private final StackFrame[] frames;

  /** Null until {@link Explainer#addDetails} has read the code. */
  public @Nullable Usage details;

  /** The field that holds the written object, if {@link Explainer#addDetails} has found one. */
  public @Nullable String holder;

  CallPath(Word word, FieldName field, CallStack stack) {
    StackFrame[] all = stack.frames;
    this.word = word;
    this.field = field;
    this.frames =
        WeakFrame.replace(Arrays.copyOf(all, Math.min(all.length, stack.caller + FRAMES)));
    long hash = 0;
    for (int i = 0; i < frames.length && i <= stack.caller + DISTINCT_CALLERS; i++) {
      hash = 0x9E3779B97F4A7C15L * hash + all[i].getClassName().hashCode();
      hash = 0x9E3779B97F4A7C15L * hash + all[i].getMethodName().hashCode();
      hash = 0x9E3779B97F4A7C15L * hash + all[i].getByteCodeIndex();
    }
    this.key = hash;
  }

  public CallStack stack() {
    return new CallStack(frames);
  }
}
