package dev.uncontend.repair.stripe.runtime;

import dev.uncontend.profile.sample.runtime.Hooks;
import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Takes an add to its counter's stripes, if it has any. */
public final class StripedAdd {
  private StripedAdd() {}

  /**
   * Returns false if the caller must make the add itself. It is left for C2 to inline where it is
   * hot, and is too long for C1, which would copy all of it into every site and every frame.
   *
   * @param mayInflate whether {@code force} may stripe the word here, and name it by this stack
   */
  public static boolean tryAdd(
      @Nullable Object atomic, @Nullable Object target, int index, long delta, boolean mayInflate) {
    if (atomic == null || target == null) {
      return false;
    }
    if (tryAdd(
        GlobalTable.TABLE,
        GlobalTable.PLACES,
        atomic,
        target,
        index,
        delta,
        JdkInternals.threadId(),
        mayInflate)) {
      return true;
    }
    Hooks.passedGuard();
    return false;
  }

  /** The add itself. It is given the table's places as a constant. */
  @ForceInline
  static boolean tryAdd(
      StripeTable table,
      @Nullable StripedCounter[] places,
      Object atomic,
      Object target,
      int index,
      long delta,
      long threadId,
      boolean mayInflate) {
    Tier tier = table.tier;
    if (tier != null && tier.tryAdd(atomic, target, index, delta, threadId)) {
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
   * Every other way to stripes: a first add to a {@link Tier}, a virtual thread's, a long chain.
   */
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
