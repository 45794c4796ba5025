package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.JdkInternals;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Replaces the adders' class of this name in the agent's jar. Every position is a constant or has
 * been masked, so none needs a bounds check.
 */
final class Cells {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long FIRST = JdkInternals.firstElement(long[].class);

  private Cells() {}

  @ForceInline
  static long get(long[] generation, int position) {
    return UNSAFE.getLongVolatile(generation, FIRST + (long) Long.BYTES * position);
  }

  @ForceInline
  static long getAndAdd(long[] generation, int position, long delta) {
    return UNSAFE.getAndAddLong(generation, FIRST + (long) Long.BYTES * position, delta);
  }

  static long getAndOr(long[] generation, int position, long bits) {
    return UNSAFE.getAndBitwiseOrLong(generation, FIRST + (long) Long.BYTES * position, bits);
  }

  static boolean compareAndSet(long[] generation, int position, long expected, long value) {
    return UNSAFE.compareAndSetLong(
        generation, FIRST + (long) Long.BYTES * position, expected, value);
  }
}
