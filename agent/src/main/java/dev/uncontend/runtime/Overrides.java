package dev.uncontend.runtime;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Finds the subclasses of atomics that override an add. Which adds are not final is asked of the
 * running JDK; up to Java 28 that is {@code AtomicLongArray.addAndGet} alone.
 */
public final class Overrides {
  private static final Method[] OVERRIDABLE =
      overridableAdds(
          AtomicLong.class, AtomicInteger.class, AtomicLongArray.class, AtomicIntegerArray.class);

  private Overrides() {}

  /**
   * Whether the class overrides an add. It is also true if that cannot be determined, because one
   * of its methods refers to a missing class.
   */
  public static boolean changeAnAdd(Class<?> type) {
    try {
      for (Method add : OVERRIDABLE) {
        Class<?> atomic = add.getDeclaringClass();
        if (type != atomic
            && atomic.isAssignableFrom(type)
            && type.getMethod(add.getName(), add.getParameterTypes()).getDeclaringClass()
                != atomic) {
          return true;
        }
      }
      return false;
    } catch (NoSuchMethodException | LinkageError | SecurityException unknown) {
      return true;
    }
  }

  private static Method[] overridableAdds(Class<?>... atomics) {
    List<Method> adds = new ArrayList<>();
    for (Class<?> atomic : atomics) {
      for (Method method : atomic.getDeclaredMethods()) {
        String name = method.getName();
        boolean isAdd =
            name.contains("crement") || name.equals("addAndGet") || name.equals("getAndAdd");
        if (isAdd && !Modifier.isFinal(method.getModifiers())) {
          adds.add(method);
        }
      }
    }
    return adds.toArray(new Method[0]);
  }
}
