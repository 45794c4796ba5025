package dev.uncontend.runtime;

import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** Reads where an {@code AtomicLongArray} or an {@code AtomicIntegerArray} keeps its elements. */
public final class AtomicArrays {
  private static final Field LONGS = elementsOf(AtomicLongArray.class);
  private static final Field INTS = elementsOf(AtomicIntegerArray.class);

  private AtomicArrays() {}

  public static boolean isOne(Object object) {
    return object instanceof AtomicLongArray || object instanceof AtomicIntegerArray;
  }

  /** The plain array inside. */
  public static Object elements(Object array) {
    try {
      return (array instanceof AtomicLongArray ? LONGS : INTS).get(array);
    } catch (IllegalAccessException e) {
      throw new LinkageError("an accessible field was refused", e);
    }
  }

  public static boolean hasIndex(Object array, int index) {
    int length =
        array instanceof AtomicLongArray
            ? ((AtomicLongArray) array).length()
            : ((AtomicIntegerArray) array).length();
    return index >= 0 && index < length;
  }

  /** Where an element is in {@link #elements}. */
  public static long offsetOf(Object array, int index) {
    return array instanceof AtomicLongArray
        ? JdkInternals.LONGS_BASE + (long) Long.BYTES * index
        : JdkInternals.INTS_BASE + (long) Integer.BYTES * index;
  }

  private static Field elementsOf(Class<?> type) {
    try {
      Field field = type.getDeclaredField("array");
      field.setAccessible(true);
      return field;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM's " + type.getName() + " is not the usual one", e);
    }
  }
}
