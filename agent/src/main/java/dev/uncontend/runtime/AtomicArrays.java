package dev.uncontend.runtime;

import java.lang.reflect.Array;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** Reads where an {@code AtomicLongArray} or an {@code AtomicIntegerArray} keeps its elements. */
public final class AtomicArrays {
  private static final long LONGS =
      JdkInternals.required(AtomicLongArray.class, "array", long[].class);
  private static final long INTS =
      JdkInternals.required(AtomicIntegerArray.class, "array", int[].class);

  private static final long FIRST_LONG = JdkInternals.firstElement(long[].class);
  private static final long FIRST_INT = JdkInternals.firstElement(int[].class);

  private AtomicArrays() {}

  public static boolean isOne(Object object) {
    return object instanceof AtomicLongArray || object instanceof AtomicIntegerArray;
  }

  /** The plain array inside an atomic array. */
  public static Object elements(Object array) {
    return Objects.requireNonNull(elementsOrNull(array));
  }

  /** Null for a mock that was created without running its constructor. */
  private static @Nullable Object elementsOrNull(Object array) {
    return JdkInternals.getReference(array, array instanceof AtomicLongArray ? LONGS : INTS);
  }

  /** Checks the bounds without calling a method of the array, which a mock would record. */
  public static boolean hasIndex(Object array, int index) {
    Object elements = elementsOrNull(array);
    return elements != null && index >= 0 && index < Array.getLength(elements);
  }

  /** The offset of an element in {@link #elements}. */
  public static long offsetOf(Object array, int index) {
    return array instanceof AtomicLongArray
        ? FIRST_LONG + (long) Long.BYTES * index
        : FIRST_INT + (long) Integer.BYTES * index;
  }
}
