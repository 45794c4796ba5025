package dev.uncontend.adders.exact;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The cells that take adds between two settles. They share one {@code long[]}, so that a settle
 * allocates once and an add follows no further pointer.
 *
 * <pre>
 * array:  | dirty flag, padding | cell 0, padding | cell 1, padding | ...    128 bytes each
 * cell:   | value: 44 bits, signed | sealed: 1 bit | adds: 19 bits |
 * </pre>
 *
 * <p>Each {@code VarHandle} access has one call site, so that {@link Stripes#warmUp} links them
 * all.
 */
final class Generation {
  /** Two cache lines, because processors fetch lines in pairs. */
  private static final int SPACING = 16;

  private static final int DIRTY = 0;
  private static final int VALUE_SHIFT = 20;
  private static final int SEALED = 1 << (VALUE_SHIFT - 1);
  private static final int MAX_ADDS = SEALED - 1;
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private Generation() {}

  static long[] create(int cellCount) {
    return new long[position(cellCount)];
  }

  static int position(int cell) {
    return (cell + 1) * SPACING;
  }

  /** Returns the mask that {@link #pick} needs; {@code cellCount} is a power of two. */
  static int mask(int cellCount) {
    return (cellCount - 1) * SPACING;
  }

  static int pick(int index, int mask) {
    return (index & mask) + SPACING;
  }

  static boolean isDirty(long[] generation) {
    return read(generation, DIRTY) != 0;
  }

  /** Writes only a clear flag, which would otherwise be the new contended line. */
  static void markDirty(long[] generation) {
    if (!isDirty(generation)) {
      WORD.setVolatile(generation, DIRTY, 1L);
    }
  }

  static long read(long[] generation, int position) {
    return (long) WORD.getVolatile(generation, position);
  }

  /** A compare-and-set, since a fetch-and-add would also land in a sealed cell. */
  static boolean add(long[] generation, int position, long word, long delta) {
    return WORD.compareAndSet(generation, position, word, word + step(delta));
  }

  /** Closes a cell to adds and returns its final word. Repeating it changes nothing. */
  static long seal(long[] generation, int position) {
    return (long) WORD.getAndBitwiseOr(generation, position, (long) SEALED);
  }

  static boolean isSealed(long word) {
    return (word & SEALED) != 0;
  }

  /** Whether a cell is unsealed and holds at least one add, but not the most it can count. */
  static boolean isInUse(long word) {
    int low = (int) word & (SEALED | MAX_ADDS);
    return low > 0 && low < MAX_ADDS;
  }

  static boolean isFull(long word) {
    return adds(word) == MAX_ADDS;
  }

  static boolean fits(long word, long delta) {
    long step = step(delta);
    long next = word + step;
    return value(step) == delta && ((word ^ next) & (step ^ next)) >= 0;
  }

  static long value(long word) {
    return word >> VALUE_SHIFT;
  }

  static int adds(long word) {
    return (int) word & MAX_ADDS;
  }

  private static long step(long delta) {
    return (delta << VALUE_SHIFT) + 1;
  }
}
