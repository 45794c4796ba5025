package dev.uncontend.adders.exact;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The cells that take adds between two settles. They share one {@code long[]}, so that a settle
 * allocates once and an add follows no further pointer.
 *
 * <pre>
 * array:  | dirty flag, padding | cell 0, padding | cell 1, padding | ...    128 bytes each
 * cell:   | overflow | value + 2^41: 42 bits | sealed | unused | full | adds: 18 bits |
 * </pre>
 *
 * <p>An add that does not fit carries or borrows into the overflow or full bit, so one test of the
 * new word tells whether it may be stored. That matters because a locked instruction waits for all
 * that precedes it, and whatever depends on the old word cannot start early.
 *
 * <p>Each {@code VarHandle} access has one call site, so that {@link Stripes#warmUp} links them
 * all.
 */
final class Generation {
  /** Two cache lines, because processors fetch lines in pairs. */
  private static final int SPACING = 16;

  private static final int DIRTY = 0;
  private static final long FULL = 1L << 18;
  private static final long UNUSED = 1L << 19;
  private static final long SEALED = 1L << 20;
  private static final int VALUE_SHIFT = 21;
  private static final long BIAS = 1L << 41;
  private static final long OVERFLOW = 1L << 63;
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private Generation() {}

  static long[] create(int cellCount) {
    long[] generation = new long[position(cellCount)];
    for (int cell = 0; cell < cellCount; cell++) {
      generation[position(cell)] = (BIAS << VALUE_SHIFT) | UNUSED;
    }
    return generation;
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

  /** Not a fetch-and-add, which would also land in a sealed cell. */
  static boolean replace(long[] generation, int position, long word, long next) {
    return WORD.compareAndSet(generation, position, word, next);
  }

  /** Closes a cell to adds and returns its final word. Repeating it changes nothing. */
  static long seal(long[] generation, int position) {
    return (long) WORD.getAndBitwiseOr(generation, position, SEALED);
  }

  static boolean isSealed(long word) {
    return (word & SEALED) != 0;
  }

  /** Whether {@link #plus} can take this delta without wrapping past the overflow bit. */
  static boolean isSmall(long delta) {
    return delta >= -BIAS && delta < BIAS;
  }

  static long plus(long word, long smallDelta) {
    return word + ((smallDelta << VALUE_SHIFT) + 1);
  }

  static long asUsed(long word) {
    return word & ~UNUSED;
  }

  /** Whether a result of {@link #plus} fits, and comes from a used cell that is not sealed. */
  static boolean isStorable(long word) {
    return (word & (OVERFLOW | SEALED | UNUSED | FULL)) == 0;
  }

  static long value(long word) {
    return (word >>> VALUE_SHIFT) - BIAS;
  }

  static long adds(long word) {
    return word & (FULL - 1);
  }
}
