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
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Names the field that a sampled word belongs to, and the field that holds its object. */
public final class WordNames {
  private static final int MAX_CACHED = 10_000;

  /** Cached for an offset at which no field was found. */
  private static final FieldName NO_FIELD = new FieldName("", false, "");

  private final Namer namer;
  private final ClassCache<FieldName> fieldsByOffset = new ClassCache<>(MAX_CACHED);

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

  /** Names both the word's field and the site of the write. */
  public NamedWord describe(Word word, CallStack stack) {
    return new NamedWord(
        nameOf(word, stack), typeOf(word, stack), namer.site(stack), namer.callerOutsideJar(stack));
  }

  /** The word's field, or its call site if no field is found. */
  public FieldName nameOf(Word word, CallStack stack) {
    return namer.orSite(fieldOf(word, stack), stack);
  }

  private @Nullable FieldName fieldOf(Word word, CallStack stack) {
    Object accessor = word.accessor();
    if (stack.isInsideWhole() || word.isOwn) {
      return namer.follow(stack, stack.caller, 0, stack.isInsideWhole() ? null : word.type());
    }
    if (accessor instanceof VolatileField) {
      Class<?> declarer = ((VolatileField) accessor).declarerAbove(word.type());
      return declarer == null ? null : namer.field(declarer, ((VolatileField) accessor).name);
    }
    if (word.isInPlainArray) {
      return namer.follow(stack, stack.caller, 1, null);
    }
    Class<?> declarer = accessor == null ? null : Updaters.holderOf(accessor);
    if (accessor != null && declarer != null) {
      return fieldAt(declarer, false, Updaters.offsetOf(accessor), accessor);
    }
    return word.isOffHeap ? null : fieldAt(word.type(), word.isStatic, word.part, null);
  }

  /** An updater knows the name of its field. Without one, the class files are searched. */
  private @Nullable FieldName fieldAt(
      Class<?> type, boolean isStatic, long offset, @Nullable Object updater) {
    String key = (isStatic ? "static " : "") + offset;
    FieldName field = fieldsByOffset.get(type, key);
    if (field == null || (field == NO_FIELD && updater != null)) {
      String name = updater == null ? null : Updaters.fieldOf(updater);
      field =
          name != null
              ? namer.field(type, name)
              : updater != null ? NO_FIELD : search(type, isStatic, offset);
      fieldsByOffset.put(type, key, field);
    }
    return field == NO_FIELD ? null : field;
  }

  /** It reads class files, because reflection would load the type of every field. */
  private FieldName search(Class<?> start, boolean isStatic, long offset) {
    for (Class<?> type = start; type != null; type = isStatic ? null : type.getSuperclass()) {
      ClassNode outline = namer.code.visibleTo(type).hierarchy.outline(Type.getInternalName(type));
      for (FieldNode field : outline == null ? List.<FieldNode>of() : outline.fields) {
        if (Modifier.isStatic(field.access) == isStatic && offsetOf(type, field) == offset) {
          return namer.field(type, field.name);
        }
      }
    }
    return NO_FIELD;
  }

  /** {@link FieldLayout} is slow to start, so it is used only where nothing else works. */
  private static long offsetOf(Class<?> type, FieldNode field) {
    return Modifier.isStatic(field.access)
        ? FieldLayout.offsetOf(type, field.name, field.desc, true)
        : JdkInternals.offsetOf(type, field.name);
  }

  /** The name of the field that holds the object of which this field is a member, or null. */
  public @Nullable String holderOf(Word word, CallStack stack, FieldName field) {
    if (!field.resolved || word.isStatic || stack.adder != null || stack.caller >= stack.size()) {
      return null;
    }
    FieldName holder = findHolder(word, stack, field);
    // If the application's object is held by a field of the JDK, that only shows that an executor
    // or the like has called it.
    return holder == null || (holder.name.startsWith("java.") && stack.isApplication(stack.caller))
        ? null
        : holder.name;
  }

  private @Nullable FieldName findHolder(Word word, CallStack stack, FieldName field) {
    Object accessor = word.accessor();
    int site = stack.caller;
    if (accessor instanceof VolatileField) {
      Callee write = Callee.ofFieldWrite(((VolatileField) accessor).name);
      return namer.follow(stack, site, namer.traces.of(stack.frames[site], write, 0, false));
    }
    if (stack.structure == null && !word.isOwn) {
      // The first parameter of an updater, a handle or Unsafe is the object or the array.
      return word.isInPlainArray ? holderOfField(stack, 1) : namer.follow(stack, site, 1, null);
    }
    boolean isSubclassOfAtomic =
        stack.structure == null
            && word.type().getClassLoader() != null
            && field.name.endsWith(".value");
    return isSubclassOfAtomic ? namer.follow(stack, site, 0, null) : holderOfField(stack, 0);
  }

  /** Finds the frame that read the site's argument from a field, and traces that field's object. */
  @Nullable FieldName holderOfField(CallStack stack, int firstArgument) {
    int argument = firstArgument;
    for (int frame = stack.caller; frame < stack.size() && argument >= 0; frame++) {
      FrameTraces.Trace trace = namer.traces.of(stack, frame, argument);
      if (trace.field != null) {
        Callee callee = Callee.of(stack, frame);
        return namer.follow(
            stack, frame, namer.traces.of(stack.frames[frame], callee, argument, true));
      }
      argument = trace.origin.argument;
    }
    return null;
  }
}
