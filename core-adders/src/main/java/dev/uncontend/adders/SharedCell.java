package dev.uncontend.adders;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A value that any thread may update. It lies in the middle of a {@code long[]}, which keeps other
 * objects off its cache line with no JVM flag.
 *
 * <pre>
 * | header, padding: 128 bytes | value | write count | padding: 112 bytes |
 * </pre>
 */
final class SharedCell {
  private static final int VALUE = 14;
  private static final int WRITES = VALUE + 1;
  private static final int LENGTH = VALUE + 16;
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

  /** Counts roughly: racing writers may count as one. */
  static int countWrite(long[] cell) {
    return (int) ++cell[WRITES];
  }
}
