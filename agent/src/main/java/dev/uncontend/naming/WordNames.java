package dev.uncontend.naming;

import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.WordType;
import dev.uncontend.runtime.FieldLayout;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.VolatileField;
import dev.uncontend.runtime.Word;
import dev.uncontend.runtime.Words;
import java.lang.invoke.VarHandle;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Names a sampled word, and the field that holds its object, whatever it is written through. */
public final class WordNames {
  private final Namer namer;

  /**
   * By offset, which is negated for a static field. A null value is an offset that has no field.
   */
  private final Map<Class<?>, Map<Long, @Nullable FieldName>> fields = new WeakHashMap<>();

  public WordNames(Namer namer) {
    this.namer = namer;
  }

  public static WordType typeOf(Word word, CallStack stack) {
    if (stack.structure != null) {
      return new WordType(stack.structure.simpleName, Access.SYNCHRONIZER, false);
    }
    if (stack.adder != null) {
      return new WordType(stack.adder, Access.VARHANDLE, false);
    }
    if (word.accessor() instanceof VolatileField) {
      return new WordType("volatile", Access.VOLATILE, false);
    }
    if (VarHandle.class.isAssignableFrom(word.atomicClass)) {
      return new WordType("VarHandle", Access.VARHANDLE, word.isInPlainArray);
    }
    return word.accessor() == Words.RAW
        ? new WordType("Unsafe", Access.UNSAFE, word.isInPlainArray)
        : new WordType(AtomicType.of(word.atomicClass));
  }

  /** The word's field and the write's site together. */
  public NamedWord describe(Word word, CallStack stack) {
    return new NamedWord(
        nameOf(word, stack), typeOf(word, stack), namer.site(stack), namer.callerOutsideJar(stack));
  }

  public FieldName nameOf(Word word, CallStack stack) {
    Object accessor = word.accessor();
    if (stack.isInsideWhole()) {
      return namer.nameOfArgument(stack, 0);
    }
    if (word.isOwn) {
      return namer.name(stack, word.type());
    }
    if (accessor instanceof VolatileField) {
      Class<?> declarer = ((VolatileField) accessor).declarerAbove(word.type());
      return declarer == null
          ? namer.nameOfSite(stack)
          : namer.field(declarer, ((VolatileField) accessor).name);
    }
    if (word.isInPlainArray) {
      return namer.nameOfArgument(stack, 1);
    }
    Class<?> holder = accessor == null ? null : Updaters.holderOf(accessor);
    FieldName field =
        accessor != null && holder != null ? ofUpdater(accessor, holder) : ofOffset(word);
    return field == null ? namer.nameOfSite(stack) : field;
  }

  /** An updater knows its field, however it was reached. */
  private @Nullable FieldName ofUpdater(Object updater, Class<?> holder) {
    Map<Long, @Nullable FieldName> known = fieldsOf(holder);
    long offset = Updaters.offsetOf(updater);
    if (known.get(offset) == null) {
      String name = Updaters.fieldOf(updater);
      known.put(offset, name == null ? null : namer.field(holder, name));
    }
    return known.get(offset);
  }

  private @Nullable FieldName ofOffset(Word word) {
    if (word.isOffHeap) {
      return null;
    }
    Map<Long, @Nullable FieldName> known = fieldsOf(word.type());
    long key = word.isStatic ? -word.part : word.part;
    if (!known.containsKey(key)) {
      known.put(key, search(word.type(), word.isStatic, word.part));
    }
    return known.get(key);
  }

  private @Nullable FieldName search(Class<?> start, boolean isStatic, long offset) {
    for (Class<?> type = start; type != null; type = isStatic ? null : type.getSuperclass()) {
      for (Map.Entry<String, String> field : namer.fieldsOf(type, isStatic).entrySet()) {
        String name = field.getKey();
        // Nearly every program writes some instance field this way, and should not pay for the
        // resolver's start.
        long found =
            isStatic
                ? FieldLayout.offsetOf(type, name, field.getValue(), true)
                : JdkInternals.offsetOf(type, name);
        if (found == offset) {
          return namer.field(type, name);
        }
      }
    }
    return null;
  }

  private Map<Long, @Nullable FieldName> fieldsOf(Class<?> type) {
    Map<Long, @Nullable FieldName> known = fields.get(type);
    if (known == null) {
      known = new HashMap<>();
      fields.put(type, known);
    }
    return known;
  }

  /** The field that holds the object in which the named field is, or null. */
  public @Nullable String holderOf(Word word, CallStack stack, FieldName field) {
    if (!field.resolved || word.isStatic || stack.adder != null) {
      return null;
    }
    Object accessor = word.accessor();
    if (accessor instanceof VolatileField) {
      return namer.holderOfWritten(stack, ((VolatileField) accessor).name);
    }
    if (stack.structure != null || word.isOwn) {
      boolean isSubclass =
          word.type().getClassLoader() != null
              && stack.structure == null
              && field.name.endsWith(".value");
      return isSubclass ? namer.holderOfArgument(stack, 0) : namer.holderOfField(stack, 0);
    }
    return word.isInPlainArray ? namer.holderOfField(stack, 1) : namer.holderOfArgument(stack, 1);
  }
}
