package dev.uncontend.adders.exact;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The atomic accesses to a {@link Generation}. The agent's build replaces this class with one that
 * uses {@code Unsafe}. The JIT copies an add into each of its sites, and the code of a {@code
 * VarHandle} would make that take twice as long.
 */
final class Cells {
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private Cells() {}

  static long get(long[] generation, int position) {
    return (long) WORD.getVolatile(generation, position);
  }

  static long getAndAdd(long[] generation, int position, long delta) {
    return (long) WORD.getAndAdd(generation, position, delta);
  }

  static long getAndOr(long[] generation, int position, long bits) {
    return (long) WORD.getAndBitwiseOr(generation, position, bits);
  }

  static boolean compareAndSet(long[] generation, int position, long expected, long value) {
    return WORD.compareAndSet(generation, position, expected, value);
  }
}
