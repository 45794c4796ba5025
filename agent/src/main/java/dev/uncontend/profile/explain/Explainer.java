package dev.uncontend.profile.explain;

import dev.uncontend.model.Access;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WordNames;
import dev.uncontend.profile.explain.usage.Usage;
import dev.uncontend.profile.explain.usage.Usages;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;

/**
 * Reads the code behind a sampled stack. That is the slow part of profiling, so each site is read
 * once, and at first only for its field and its use. It is not thread-safe.
 */
public final class Explainer {
  public final Namer namer;

  private final WordNames names;
  private final Usages usages;

  public Explainer(Namer namer) {
    this.namer = namer;
    this.names = new WordNames(namer);
    this.usages = new Usages(namer);
  }

  public FieldName fieldOf(Word word, CallStack stack) {
    return names.nameOf(word, stack);
  }

  /** Explains a write to a word of this field. The frames are innermost first. */
  public Explanation explain(Word word, FieldName field, StackFrame[] frames) {
    CallStack stack = new CallStack(frames);
    CallPath path = new CallPath(word, field, stack);
    Explanation explanation = new Explanation(path, stack, usages.of(stack, false), namer);
    if (field.name.startsWith("java.") && explanation.type.access == Access.ATOMIC) {
      // Such a field may get a row for each holder, so its holder is part of its name.
      explanation.holderOfJdkObject = names.holderOf(word, stack, field);
    }
    return explanation;
  }

  /** Finds a path's clues to the role of its field, and its holder, unless they are known. */
  public Usage addDetails(CallPath path) {
    Usage details = path.details;
    if (details == null) {
      CallStack stack = path.stack();
      details = usages.of(stack, true);
      path.details = details;
      path.holder = names.holderOf(path.word, stack, path.field);
    }
    return details;
  }
}
