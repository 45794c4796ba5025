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

  @ForceInline
  private static boolean tryAdd(
      Object atomic, @Nullable Object target, int index, long delta, boolean mayInflate) {
    if (target == null) {
      return false;
    }
    long threadId = JdkInternals.threadId();
    OwnedCell cell =
        index == StripedCounter.NO_INDEX
            ? Globals.ownCell(atomic, target, threadId)
            : Globals.hashedCell(atomic, target, index, threadId);
    if (cell != null && cell.add(delta)) {
      return true;
    }
    int place = Globals.placeOf(target, index);
    if (place == StripeTable.NOWHERE) {
      return false;
    }
    StripedCounter counter = Globals.firstCounter(place);
    if (counter == null && place != StripeTable.HIDDEN && !(mayInflate && Globals.TABLE.forcing)) {
      return false;
    }
    if (counter != null && counter.isFor(atomic, target, index) && counter.takesSharedAdds()) {
      counter.add(delta, threadId);
      return true;
    }
    return addOutOfLine(atomic, target, index, place, delta, mayInflate);
  }

  /** Every other way to stripes: a first add to an owned cell, a virtual thread's, a long chain. */
  @DontInline
  private static boolean addOutOfLine(
      Object atomic, Object target, int index, int place, long delta, boolean mayInflate) {
    StripedCounter counter = Globals.TABLE.find(atomic, target, index, place);
    if (counter == null && mayInflate && Globals.TABLE.forcing) {
      counter = ForcedStriping.inflate(atomic, target, index);
    }

    return counter != null && counter.tryAdd(delta, Carriers.currentId());
  }
}
