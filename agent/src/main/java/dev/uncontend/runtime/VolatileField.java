package dev.uncontend.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A volatile field whose plain writes are sampled. It is known by name, so that it pins no class.
 */
public final class VolatileField {
  public final String name;

  final int bytes;
  private final String declarer;
  private final boolean isStatic;

  /** The declarer is a binary name. */
  public VolatileField(String declarer, String name, String descriptor, boolean isStatic) {
    this.declarer = declarer;
    this.name = name;
    this.isStatic = isStatic;
    int sort = "ZBCSIFJD".indexOf(descriptor.charAt(0));
    this.bytes = sort < 0 ? JdkInternals.elementBytes(Object[].class) : 1 << (sort / 2);
  }

  /**
   * The declaring class, given the object or, for a static field, the class that the code names.
   */
  public @Nullable Class<?> declarerIn(Object target) {
    Class<?> type = isStatic && target instanceof Class ? (Class<?>) target : target.getClass();
    while (type != null && !type.getName().equals(declarer)) {
      type = type.getSuperclass();
    }
    return type;
  }

  Object holderIn(Object target) {
    Class<?> type = isStatic ? declarerIn(target) : null;
    return type == null ? target : type;
  }

  /** Negative if it is unknown. */
  long offsetIn(Object target) {
    Class<?> type = declarerIn(target);
    return type == null ? -1 : JdkInternals.offsetOf(type, name);
  }
}
