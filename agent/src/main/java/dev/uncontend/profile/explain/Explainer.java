package dev.uncontend.profile.explain;

import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WordNames;
import dev.uncontend.profile.explain.usage.Usages;
import dev.uncontend.runtime.Overrides;
import dev.uncontend.runtime.Word;

/**
 * Reads the code behind a sampled stack. That is the slow part of profiling, so it is left until
 * someone needs the answer. For one thread at a time.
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

  /** With {@code detailed}, it also looks for the clues to the field's role, and for its holder. */
  public Explanation explain(Word word, CallStack stack, FieldName field, boolean detailed) {
    Explanation explanation =
        new Explanation(
            field, WordNames.typeOf(word, stack), namer.site(stack), usages.of(stack, detailed));
    explanation.callerOutsideJar = namer.callerOutsideJar(stack);
    explanation.applicationCaller = namer.applicationCaller(stack);
    explanation.holder = detailed ? names.holderOf(word, stack, field) : null;
    Class<?> type = word.type();
    explanation.cloneable = !word.isStatic && Cloneable.class.isAssignableFrom(type);
    explanation.overridden = word.isOwn && type != word.atomicClass && Overrides.changeAnAdd(type);
    return explanation;
  }
}
