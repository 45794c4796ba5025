package dev.uncontend.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Reads which field one of the JDK's own field updaters writes. */
public final class Updaters {
  private static final String PACKAGE = "java.util.concurrent.atomic.";

  private static final String LONG = PACKAGE + "AtomicLongFieldUpdater$CASUpdater";
  private static final String INT =
      PACKAGE + "AtomicIntegerFieldUpdater$AtomicIntegerFieldUpdaterImpl";
  private static final String REFERENCE =
      PACKAGE + "AtomicReferenceFieldUpdater$AtomicReferenceFieldUpdaterImpl";

  private static final Updaters[] KINDS = {
    new Updaters(LONG), new Updaters(INT), new Updaters(REFERENCE)
  };

  private final Class<?> type;
  private final long offsetOfHolder;
  private final long offsetOfOffset;

  private Updaters(String className) {
    try {
      type = Class.forName(className);
      offsetOfHolder = JdkInternals.required(type, "tclass", Class.class);
      offsetOfOffset = JdkInternals.required(type, "offset", long.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM's " + className + " is not the usual one", e);
    }
  }

  /** The class that declares the updater's field, or null for anything but a JDK updater. */
  public static @Nullable Class<?> holderOf(Object updater) {
    Updaters kind = kindOf(updater);
    return kind == null ? null : (Class<?>) JdkInternals.getReference(updater, kind.offsetOfHolder);
  }

  /** Whether the updater is one of the JDK's, and the target has its field. */
  public static boolean accepts(Object updater, Object target) {
    Class<?> holder = holderOf(updater);
    return holder != null && holder.isInstance(target);
  }

  /** The offset of the updater's field, or -1 for anything but a JDK updater. */
  public static long offsetOf(Object updater) {
    Updaters kind = kindOf(updater);
    return kind == null ? -1 : JdkInternals.getLong(updater, kind.offsetOfOffset);
  }

  private static @Nullable Updaters kindOf(Object updater) {
    for (Updaters kind : KINDS) {
      if (kind.type == updater.getClass()) {
        return kind;
      }
    }
    return null;
  }

  /**
   * The name of the field that a JDK updater writes, or null. It uses reflection, so only the
   * agent's own threads may call it.
   */
  public static @Nullable String fieldOf(Object updater) {
    Class<?> holder = holderOf(updater);
    // Making the updater has already loaded every class that this reflection needs.
    for (Field field : holder == null ? new Field[0] : holder.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())
          && JdkInternals.offsetOf(field.getDeclaringClass(), field.getName())
              == offsetOf(updater)) {
        return field.getName();
      }
    }
    return null;
  }
}
