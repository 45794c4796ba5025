package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Takes an add to its counter's stripes, if it has any. An add to an owned cell is some twenty
 * instructions with no locked one among them, so each further instruction shows: that path comes
 * first, and shares no load with the others.
 */
final class StripedAdd {
  private StripedAdd() {}

  /** Returns false if the caller must make the add itself. */
  @ForceInline
  static boolean tryAdd(Object atomic, @Nullable Object target, long delta) {
    return tryAdd(atomic, target, StripedCounter.NO_INDEX, delta, true);
  }

  /** The same for an element. A bad index has no counter, and is left for the JDK to throw at. */
  @ForceInline
  static boolean tryAddAt(Object array, int index, long delta) {
    return index >= 0 && tryAdd(array, array, index, delta, true);
  }

  /** For a {@link Shortcut}, whose stack could not name a counter that {@code force} made here. */
  @ForceInline
  static boolean tryAddIfStriped(Object atomic, @Nullable Object target, int index, long delta) {
    return tryAdd(atomic, target, index, delta, false);
  }

  /**
   * Left for C2 to inline where it is hot. C1 would copy all of it into every site, and its frame.
   */
  private static boolean tryAdd(
      Object atomic, @Nullable Object target, int index, long delta, boolean mayInflate) {
    return target != null
        && tryAdd(
            Globals.TABLE,
            Globals.PLACES,
            Globals.SLOTS,
            atomic,
            target,
            index,
            delta,
            JdkInternals.threadId(),
            mayInflate);
  }

  /**
   * The add itself. It is given the table's places and the slots of the owned cells as constants.
   */
  @ForceInline
  static boolean tryAdd(
      StripeTable table,
      @Nullable StripedCounter[] places,
      OwnedCell[] slots,
      Object atomic,
      Object target,
      int index,
      long delta,
      long threadId,
      boolean mayInflate) {
    OwnedCell cell =
        index == StripedCounter.NO_INDEX
            ? ownCell(slots, atomic, target, threadId)
            : hashedCell(slots, atomic, target, index, threadId);
    if (cell != null && cell.add(delta)) {
      return true;
    }
    int place = table.placeOf(target, index);
    if (place == StripeTable.NOWHERE) {
      return false;
    }
    // It may be another object's.
    StripedCounter counter = places[place];
    if (counter == null && place != StripeTable.HIDDEN && !(mayInflate && table.forcing)) {
      return false;
    }
    if (counter != null && counter.isFor(atomic, target, index) && counter.takesSharedAdds()) {
      counter.add(delta, threadId);
      return true;
    }
    return addOutOfLine(table, atomic, target, index, place, delta, threadId, mayInflate);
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
  private static @Nullable OwnedCell ownCell(
      OwnedCell[] slots, Object atomic, Object target, long threadId) {
    int row = Ownership.rowOf(threadId) & (slots.length - Ownership.ROW_LENGTH);
    OwnedCell cell = slots[row];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    if (cell.isVacant()) {
      return null;
    }
    cell = slots[row + 1];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    cell = slots[row + 2];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    cell = slots[row + 3];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    return hashedCell(slots, atomic, target, StripedCounter.NO_INDEX, threadId);
  }

  /** The same in the first slot that the word's hash selects. An array's elements use no other. */
  @ForceInline
  private static @Nullable OwnedCell hashedCell(
      OwnedCell[] slots, Object atomic, Object target, int index, long threadId) {
    int hash = StripedCounter.hashOf(Headers.hashBits(Headers.of(target)), index);
    OwnedCell cell = slots[(hash + (int) threadId) & (slots.length - 1)];
    return cell.atomic == atomic && cell.isFor(atomic, target, index, threadId) ? cell : null;
  }

  /** Every other way to stripes: a first add to an owned cell, a virtual thread's, a long chain. */
  @DontInline
  private static boolean addOutOfLine(
      StripeTable table,
      Object atomic,
      Object target,
      int index,
      int place,
      long delta,
      long threadId,
      boolean mayInflate) {
    StripedCounter counter = table.find(atomic, target, index, place);
    if (counter == null && mayInflate && table.forcing) {
      counter = ForcedStriping.inflate(atomic, target, index);
    }
    return counter != null && counter.tryAdd(delta, Carriers.under(threadId));
  }
}
