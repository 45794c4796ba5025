package dev.uncontend.runtime;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether code that ran before this agent, such as another agent, has listed the private
 * fields of an atomic class. That shows in the class's reflection cache. The cache is inspected
 * when this class is initialised, which must happen before the runtime's own look-ups fill it.
 */
public final class EarlierLookUps {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  /** The atomic classes whose private field some code may already hold. */
  public static final List<Class<?>> CLASSES =
      reflectedAmong(
          AtomicLong.class, AtomicInteger.class, AtomicLongArray.class, AtomicIntegerArray.class);

  private EarlierLookUps() {}

  private static List<Class<?>> reflectedAmong(Class<?>... types) {
    List<Class<?>> reflected = new ArrayList<>();
    for (Class<?> type : types) {
      Reference<?> cache = (Reference<?>) read(type, "reflectionData");
      Object data = cache == null ? null : cache.get();
      if (data != null && read(data, "declaredFields") != null) {
        reflected.add(type);
      }
    }
    return reflected;
  }

  private static @Nullable Object read(Object holder, String field) {
    return UNSAFE.getReferenceVolatile(holder, UNSAFE.objectFieldOffset(holder.getClass(), field));
  }
}
