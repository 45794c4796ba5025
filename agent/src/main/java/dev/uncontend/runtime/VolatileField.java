package dev.uncontend.runtime;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A volatile field whose plain writes are sampled. It is identified by name, so that it keeps no
 * class alive.
 */
public final class VolatileField {
  public final String name;

  final int bytes;
  private final String declarer;
  private final String descriptor;
  private final boolean isStatic;

  /**
   * The latest offset. Classes of the same name in different loaders share this object, so it also
   * records its class.
   */
  private volatile Offset cached = new Offset(null, FieldLayout.UNKNOWN);

  /** The declarer is a binary name. */
  public VolatileField(String declarer, String name, String descriptor, boolean isStatic) {
    this.declarer = declarer;
    this.name = name;
    this.descriptor = descriptor;
    this.isStatic = isStatic;
    int sort = "ZBCSIFJD".indexOf(descriptor.charAt(0));
    this.bytes = sort < 0 ? JdkInternals.elementBytes(Object[].class) : 1 << (sort / 2);
  }

  /**
   * Finds the declaring class among a class and its superclasses. Pass the object's class or, for a
   * static field, the class that the instruction names.
   */
  public @Nullable Class<?> declarerAbove(Class<?> subclass) {
    Class<?> type = subclass;
    while (type != null && !type.getName().equals(declarer)) {
      type = type.getSuperclass();
    }
    return type;
  }

  Object holderIn(Object target) {
    Class<?> type = isStatic ? declarerAbove(Words.classOf(target)) : null;
    return type == null ? target : type;
  }

  /** The field's offset, or a negative number if it is unknown. */
  long offsetIn(Object target) {
    Class<?> type = declarerAbove(Words.classOf(target));
    if (type == null) {
      return FieldLayout.UNKNOWN;
    }
    Offset known = cached;
    if (known.get() != type) {
      known = new Offset(type, FieldLayout.offsetOf(type, name, descriptor, isStatic));
      cached = known;
    }
    return known.offset;
  }

  /** The field's offset in one class. */
  private static final class Offset extends WeakReference<Class<?>> {
    final long offset;

    Offset(@Nullable Class<?> declarer, long offset) {
      super(declarer);
      this.offset = offset;
    }
  }
}
