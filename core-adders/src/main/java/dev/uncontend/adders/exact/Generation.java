package dev.uncontend.adders.exact;

/**
 * The cells that take adds between two settles. They share one {@code long[]}, so that a settle
 * allocates once and an add follows no further pointer.
 *
 * <pre>
 * array:  | state, padding | cell 0 | cell 1 | ...                    128 bytes each
 * cell:   | word | the word as it was sealed | last visitor | padding |
 * word:   | value: 44 bits, signed | full | adds: 18 bits | sealed |
 * </pre>
 *
 * <p>A <em>quick</em> add is one fetch-and-add, which stores before anything can be tested. It
 * still cannot spoil a word:
 *
 * <ul>
 *   <li>No carry reaches the lowest bit, so a cell stays sealed whatever lands in it later.
 *   <li>An add that finds a cell full ends the generation's quick adds. Only those in flight
 *       follow, one for each thread, and the count has room for 2^18 of them.
 *   <li>So a cell takes under 2^19 quick adds, each within 2^23 of zero. Any other add leaves the
 *       value within 2^42 of zero, and the two together fit in 44 bits.
 * </ul>
 */
final class Generation {
  /** Where the generation's state is. It only ever grows. */
  static final int STATE = 0;

  /** No cell has taken an add. */
  private static final long CLEAN = 0;

  /** Cells may have taken adds, and take quick ones. */
  private static final long DIRTY = 1;

  /** As dirty, but all adds take the slow path, where they learn that a settle is stalled. */
  private static final long SLOWED = 2;

  /** Dirty, and a cell is full: the generation must be replaced before the next add. */
  static final long SPENT = 3;

  static final long SEALED = 1;
  static final long FULL = 1L << 19;

  /** These bits of a word are all clear once in 256 adds. */
  static final long VISIT_COUNT = 0xFFL << 1;

  /** Two cache lines, because processors fetch lines in pairs. */
  private static final int SPACING = 16;

  private static final int AS_SEALED = 1;
  private static final int VISITOR = 2;
  private static final long ONE_ADD = 2;
  private static final int VALUE_SHIFT = 20;
  private static final long QUICK_LIMIT = 1L << 23;
  private static final long VALUE_LIMIT = 1L << 42;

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
    return read(generation, STATE) != CLEAN;
  }

  static boolean isSpent(long[] generation) {
    return read(generation, STATE) == SPENT;
  }

  /** Writes only a clean state, which would otherwise be the new contended line. */
  static void markDirty(long[] generation) {
    if (!isDirty(generation)) {
      replace(generation, STATE, CLEAN, DIRTY);
    }
  }

  /** Ends the generation's quick adds. It may fail if the state is changing. */
  static void slowDown(long[] generation) {
    long state = read(generation, STATE);
    if (state < SLOWED) {
      replace(generation, STATE, state, SLOWED);
    }
  }

  /** Whether {@link #addQuickly} may be called. */
  static boolean takesQuickly(long[] generation, long delta) {
    return isWithin(QUICK_LIMIT, delta) && read(generation, STATE) == DIRTY;
  }

  /** Returns the word as it was before. The add counts unless that word is sealed. */
  static long addQuickly(long[] generation, int position, long delta) {
    return Cells.getAndAdd(generation, position, plus(0, delta));
  }

  static long read(long[] generation, int position) {
    return Cells.get(generation, position);
  }

  static boolean replace(long[] generation, int position, long word, long next) {
    return Cells.compareAndSet(generation, position, word, next);
  }

  /**
   * Closes a cell to adds and returns its final word. A repeat returns the same, though late adds
   * have changed the cell since. The caller holds the lock.
   */
  static long seal(long[] generation, int position) {
    long word = Cells.getAndOr(generation, position, SEALED);
    if ((word & SEALED) == 0) {
      generation[position + AS_SEALED] = word;
    }
    return generation[position + AS_SEALED];
  }

  /** Leaves a thread's id in a cell, and returns whether it found another's. It may be wrong. */
  static boolean meetsAnother(long[] generation, int position, long threadId) {
    long last = generation[position + VISITOR];
    boolean met = last != 0 && last != threadId;
    generation[position + VISITOR] = met ? 0 : threadId;
    return met;
  }

  static boolean isSealed(long word) {
    return (word & SEALED) != 0;
  }

  /** Whether the result of {@link #plus} may replace this word. */
  static boolean hasRoom(long word, long delta) {
    return (word & FULL) == 0
        && isWithin(VALUE_LIMIT, delta)
        && isWithin(VALUE_LIMIT, value(word) + delta);
  }

  static long plus(long word, long delta) {
    return word + (delta << VALUE_SHIFT) + ONE_ADD;
  }

  static long value(long word) {
    return word >> VALUE_SHIFT;
  }

  static long adds(long word) {
    return (word & ((1L << VALUE_SHIFT) - 1)) / ONE_ADD;
  }

  private static boolean isWithin(long limit, long number) {
    return number >= -limit && number < limit;
  }
}
