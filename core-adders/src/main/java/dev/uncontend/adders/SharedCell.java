package dev.uncontend.adders;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A value that any thread may update. It lies in the middle of a {@code long[]}, which keeps other
 * objects off its cache line with no JVM flag.
 *
 * <pre>
 * | header, padding: 128 bytes | value | add count | padding: 112 bytes |
 * </pre>
 */
final class SharedCell {
  private static final int VALUE = 14;
  private static final int ADDS = VALUE + 1;
  private static final int LENGTH = VALUE + 16;
  private static final int SAMPLE_BITS = 6;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private SharedCell() {}

  static long[] create(long value) {
    long[] cell = new long[LENGTH];
    cell[VALUE] = value;
    return cell;
  }

  static long get(long[] cell) {
    return (long) WORD.getVolatile(cell, VALUE);
  }

  static boolean compareAndSet(long[] cell, long expected, long value) {
    return WORD.compareAndSet(cell, VALUE, expected, value);
  }

  static long getAndSet(long[] cell, long value) {
    return (long) WORD.getAndSet(cell, VALUE, value);
  }

  /**
   * Counts an add roughly, and returns whether it ended a window, whose length is a power of two.
   *
   * <p>A store before the next locked instruction costs a fifth of an add, so positive adds are
   * sampled by the value that they leave. The others all count, since a gauge may swing for ever
   * between values that are never sampled.
   */
  static boolean countAdd(long[] cell, boolean positive, long value, int window) {
    if (positive && (value * GOLDEN_RATIO) >>> (Long.SIZE - SAMPLE_BITS) != 0) {
      return false;
    }
    long before = cell[ADDS];
    long after = before + (positive ? 1 << SAMPLE_BITS : 1);
    cell[ADDS] = after;
    return ((before ^ after) & window) != 0;
  }
}
