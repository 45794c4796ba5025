package dev.uncontend.collect;

import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.VolatileField;
import dev.uncontend.runtime.Words;
import java.lang.invoke.VarHandle;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Names a sampled word, and the field that holds its object, whatever it is written through. */
final class WordNames {
  private final Namer namer;

  /**
   * By offset, which is negated for a static field. A null value is an offset that has no field.
   */
  private final Map<Class<?>, Map<Long, @Nullable FieldName>> fields = new WeakHashMap<>();

  WordNames(Namer namer) {
    this.namer = namer;
  }

  static WordType typeOf(Object atomic, Object target, CallStack stack) {
    if (stack.structure != null) {
      return new WordType(stack.structure.simpleName, Access.SYNCHRONIZER, false);
    }
    if (atomic instanceof VolatileField) {
      return new WordType("volatile", Access.VOLATILE, false);
    }
    boolean array = target.getClass().isArray();
    if (atomic instanceof VarHandle) {
      return new WordType("VarHandle", Access.VARHANDLE, array);
    }
    return atomic == Words.RAW
        ? new WordType("Unsafe", Access.UNSAFE, array)
        : new WordType(AtomicType.of(atomic));
  }

  FieldName nameOf(Object atomic, Object target, long part, CallStack stack) {
    if (stack.structure != null) {
      return namer.nameOfArgument(stack, 0);
    }
    if (atomic instanceof VolatileField) {
      Class<?> declarer = ((VolatileField) atomic).declarerIn(target);
      return declarer == null
          ? namer.nameOfSite(stack)
          : namer.field(declarer, ((VolatileField) atomic).name);
    }
    Class<?> holder = Updaters.holderOf(atomic);
    if (holder == null && atomic == target) {
      return namer.name(stack, atomic.getClass());
    }
    if (target.getClass().isArray()) {
      return namer.nameOfArgument(stack, 1);
    }
    FieldName field = holder != null ? ofUpdater(atomic, holder) : ofOffset(target, part);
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

  /** HotSpot keeps a static field in the object of its class. */
  private @Nullable FieldName ofOffset(Object target, long offset) {
    if (target == Words.OFF_HEAP) {
      return null;
    }
    boolean isStatic = target instanceof Class;
    Class<?> type = isStatic ? (Class<?>) target : target.getClass();
    Map<Long, @Nullable FieldName> known = fieldsOf(type);
    long key = isStatic ? -offset : offset;
    if (!known.containsKey(key)) {
      known.put(key, search(type, isStatic, offset));
    }
    return known.get(key);
  }

  private @Nullable FieldName search(Class<?> start, boolean isStatic, long offset) {
    for (Class<?> type = start; type != null; type = isStatic ? null : type.getSuperclass()) {
      for (String name : namer.fieldsOf(type, isStatic)) {
        if (JdkInternals.offsetOf(type, name) == offset) {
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
  @Nullable String holderOf(Object atomic, Object target, CallStack stack, FieldName field) {
    if (!field.resolved || target instanceof Class) {
      return null;
    }
    if (atomic instanceof VolatileField) {
      return namer.holderOfWritten(stack, ((VolatileField) atomic).name);
    }
    if (stack.structure != null || atomic == target) {
      boolean isSubclass =
          atomic.getClass().getClassLoader() != null
              && stack.structure == null
              && field.name.endsWith(".value");
      return isSubclass ? namer.holderOfArgument(stack, 0) : namer.holderOfField(stack, 0);
    }
    return target.getClass().isArray()
        ? namer.holderOfField(stack, 1)
        : namer.holderOfArgument(stack, 1);
  }
}
