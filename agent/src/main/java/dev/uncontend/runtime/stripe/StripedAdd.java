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
    if (target == null) {
      return false;
    }
    long threadId = JdkInternals.threadId();
    OwnedCell cell = Globals.ownCell(atomic, target, threadId);
    if (cell != null && cell.add(delta)) {
      return true;
    }
    int place = Globals.placeOf(target);
    if (place == StripeTable.NOWHERE) {
      return false;
    }
    StripedCounter counter = Globals.firstCounter(place);
    if (counter == null && place != StripeTable.HIDDEN && !Globals.TABLE.forcing) {
      return false;
    }
    if (counter != null && counter.isFor(atomic, target) && counter.takesSharedAdds()) {
      counter.add(delta, JdkInternals.threadId());
      return true;
    }
    return addOutOfLine(atomic, target, place, delta);
  }

  /** Every other way to stripes: a first add to an owned cell, a virtual thread's, a long chain. */
  @DontInline
  private static boolean addOutOfLine(Object atomic, Object target, int place, long delta) {
    StripedCounter counter = Globals.TABLE.find(atomic, target, place);
    if (counter == null && Globals.TABLE.forcing) {
      counter = ForcedStriping.inflate(atomic, target);
    }

    return counter != null && counter.tryAdd(delta, Carriers.currentId());
  }
}
