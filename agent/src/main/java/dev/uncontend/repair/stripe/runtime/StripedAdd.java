package dev.uncontend.repair.stripe.runtime;

import dev.uncontend.profile.sample.runtime.Hooks;
import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Takes an add to its counter's stripes, if it has any. A locked instruction waits for all that
 * precedes it, so each instruction before it counts.
 */
public final class StripedAdd {
  private StripedAdd() {}

  /**
   * Returns false if the caller must make the add itself. It is left for C2 to inline where it is
   * hot, and is too long for C1, which would copy all of it into every site and every frame.
   *
   * @param site the number of the call site, which the JIT knows as a constant
   * @param mayInflate whether {@code force} may stripe the word here, and name it by this stack
   */
  public static boolean tryAdd(
      @Nullable Object atomic,
      @Nullable Object target,
      int index,
      long delta,
      int site,
      boolean mayInflate) {
    int number = site & (StripeTable.SITES - 1);
    StripedCounter counter = StripeTable.atSite(GlobalTable.PLACES, number, atomic, target, index);
    if (counter != null) {
      counter.add(delta, Carriers.under(JdkInternals.threadId()));
      return true;
    }
    if (atomic == null || target == null) {
      return false;
    }
    if (lookUpAndAdd(
        GlobalTable.TABLE,
        GlobalTable.PLACES,
        atomic,
        target,
        index,
        delta,
        number,
        JdkInternals.threadId(),
        mayInflate)) {
      return true;
    }
    Hooks.passedGuard();
    return false;
  }

  /** For a site that is not bound to the counter. It is given the table's places as a constant. */
  @ForceInline
  static boolean lookUpAndAdd(
      StripeTable table,
      @Nullable StripedCounter[] places,
      Object atomic,
      Object target,
      int index,
      long delta,
      int site,
      long threadId,
      boolean mayInflate) {
    int place = table.placeOf(target, index);
    if (place == StripeTable.NOWHERE) {
      return false;
    }
    // It may be another object's.
    StripedCounter counter = places[place];
    boolean mayHaveOne = counter == null ? place == StripeTable.HIDDEN : counter.mayLeadTo(target);
    if (!mayHaveOne && !(mayInflate && table.forcing)) {
      return false;
    }
    if (counter != null
        && !counter.isBindable()
        && counter.isFor(atomic, target, index)
        && counter.isOpen()) {
      counter.add(delta, Carriers.under(threadId));
      return true;
    }
    return addOutOfLine(table, atomic, target, index, place, site, delta, threadId, mayInflate);
  }

  /** Every other way to stripes: a site's first add, a long chain, a new counter. */
  @DontInline
  private static boolean addOutOfLine(
      StripeTable table,
      Object atomic,
      Object target,
      int index,
      int place,
      int site,
      long delta,
      long threadId,
      boolean mayInflate) {
    StripedCounter counter = table.find(atomic, target, index, place);
    if (counter == null && mayInflate && table.forcing) {
      counter = ForcedStriping.inflate(atomic, target, index);
    }
    if (counter == null) {
      return false;
    }
    table.bind(site, counter);
    return counter.tryAdd(delta, Carriers.under(threadId));
  }
}
