package dev.uncontend.profile.explain;

import dev.uncontend.model.Location;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WordNames;
import dev.uncontend.profile.explain.usage.Usage;
import dev.uncontend.runtime.Overrides;
import dev.uncontend.runtime.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the stack and the code of one sampled write say about it. It keeps no class alive. */
public final class Explanation {
  public final Word word;
  public final FieldName field;
  public final WordType type;
  public final Location site;
  public final Usage usage;

  /** The innermost frames, from which the rest can be worked out if a report needs it. */
  public final CallPath path;

  /** Whether the write is an operation of one of the atomic classes. */
  public final boolean isAtomic;

  public final boolean isAdder;

  /** Whether the word is the state of one of the JDK's synchronizers. */
  public final boolean isSynchronizerState;

  /** See {@link CallStack#storesKnownValue}. */
  public final boolean storesKnownValue;

  public final WorkCall workCall;

  /** The names of all frames, outermost first; null if only the top of the stack was taken. */
  public @Nullable List<String> wholeStack;

  /** For a site in a jar, the first application frame outside that jar. */
  public final @Nullable Location callerOutsideJar;

  /** The innermost frame of the user's own code. */
  public final @Nullable Location origin;

  /** For a site in the JDK, the application code that led there. */
  public final @Nullable Location applicationCaller;

  /** For an atomic inside a JDK object, the field that holds that object, if it was found. */
  public @Nullable String holderOfJdkObject;

  /** Whether the object is {@code Cloneable}, which rules out striping it. */
  public final boolean cloneable;

  /** Whether the object's class overrides an add, which also rules out striping it. */
  public final boolean overridden;

  Explanation(CallPath path, CallStack stack, Usage usage, Namer namer) {
    this.path = path;
    this.word = path.word;
    this.field = path.field;
    this.type = WordNames.typeOf(word, stack);
    this.site = namer.site(stack);
    this.usage = usage;
    this.isAtomic = stack.isAtomic();
    this.isAdder = stack.adder != null;
    this.isSynchronizerState = stack.structure != null && word.isOwn;
    this.storesKnownValue = stack.storesKnownValue();
    this.workCall = WorkCall.of(stack);
    this.callerOutsideJar = namer.callerOutsideJar(stack);
    this.origin = namer.origin(stack);
    this.applicationCaller = namer.applicationCaller(stack);
    Class<?> written = word.type();
    this.cloneable = !word.isStatic && Cloneable.class.isAssignableFrom(written);
    this.overridden = word.isOwn && written != word.atomicClass && Overrides.changeAnAdd(written);
  }
}
