package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's one table of counters and its one set of owned cells. Their arrays are constants here,
 * so that compiled code indexes them with no load of their address and no bounds check.
 */
public final class Globals {

  private static final int SLOT_COUNT = 1 << 15;

  /** Where every lookup must scan the table, it is kept short. */
  private static final int CAPACITY = Headers.areReadable() ? 1024 : 32;

  /** Whether the processor keeps a plain load behind an earlier volatile store. */
  private static final boolean STRONGLY_ORDERED = JdkInternals.IS_X86;

  private static final @Nullable StripedCounter[] PLACES = new StripedCounter[StripeTable.PLACES];
  private static final OwnedCell[] SLOTS = new OwnedCell[SLOT_COUNT];

  public static final StripeTable TABLE = new StripeTable(PLACES, CAPACITY);
  public static final Ownership OWNERSHIP = new Ownership(SLOTS);

  private Globals() {}

  /** See {@link StripeTable#placeOf}. */
  @ForceInline
  static int placeOf(@Nullable Object target, int index) {
    // Elsewhere a volatile read must come first, to order the plain ones.
    return STRONGLY_ORDERED || TABLE.all != null
        ? TABLE.placeOf(target, index)
        : StripeTable.NOWHERE;
  }

  /**
   * False if the word surely has no counter. Every write of every atomic asks this, so it yields no
   * place, which would have to be checked against the array's bounds.
   */
  @ForceInline
  static boolean mayBeStriped(@Nullable Object target, int index) {
    if (isEmpty()) {
      return false;
    }
    return TABLE.isKeyed()
        ? TABLE.hasKeyFor(target)
        : target != null && mayBeChained(target, index);
  }

  /** For a read, which takes the object's cache line anyway, the header is the quicker way. */
  @ForceInline
  static boolean mayBeStripedToRead(Object target) {
    return !isEmpty() && mayBeChained(target, StripedCounter.NO_INDEX);
  }

  @ForceInline
  private static boolean isEmpty() {
    return (!STRONGLY_ORDERED && TABLE.all == null) || TABLE.isEmpty();
  }

  @ForceInline
  private static boolean mayBeChained(Object target, int index) {
    long header = Headers.of(target);
    return !Headers.showsHash(header)
        || PLACES[StripeTable.chainOf(StripedCounter.hashOf(Headers.hashBits(header), index))]
            != null;
  }

  /** The first counter at a place. It may be another object's. */
  @ForceInline
  static @Nullable StripedCounter firstCounter(int place) {
    return PLACES[place];
  }

  /**
   * The thread's cell for this word, if it is in one of the first slots that {@link Ownership}
   * tries.
   *
   * <p>The thread's own row comes first, because its address does not depend on the atomic. On many
   * cloud hosts no load may pass a store whose address is still unknown, and a cell found by hash
   * makes the next add wait for every load that led to this one's atomic.
   *
   * <p>Each slot has its own comparison here, and not in a helper or a loop, so that the JIT has a
   * profile for each.
   */
  @ForceInline
  static @Nullable OwnedCell ownCell(Object atomic, Object target, long threadId) {
    int row = Ownership.rowOf(threadId) & (SLOT_COUNT - Ownership.ROW_LENGTH);
    OwnedCell cell = SLOTS[row];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    if (cell.isVacant()) {
      return null;
    }
    cell = SLOTS[row + 1];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    cell = SLOTS[row + 2];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    cell = SLOTS[row + 3];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    return hashedCell(atomic, target, StripedCounter.NO_INDEX, threadId);
  }

  /** The same in the first slot that the word's hash selects. An array's elements use no other. */
  @ForceInline
  static @Nullable OwnedCell hashedCell(Object atomic, Object target, int index, long threadId) {
    int hash = StripedCounter.hashOf(Headers.hashBits(Headers.of(target)), index);
    OwnedCell cell = SLOTS[(hash + (int) threadId) & (SLOT_COUNT - 1)];
    return cell.atomic == atomic && cell.isFor(atomic, target, index, threadId) ? cell : null;
  }
}
