package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Sends a dropped add to its counter's stripes, if it has any. The generated entry points call it.
 * This is the hottest path: the atomic instruction waits for all instructions before it, so each of
 * them adds to the cost.
 */
public final class StripedAdd {
  private StripedAdd() {}

  /**
   * Returns false if the caller must make the add itself. An invalid target has no counter, so the
   * JDK's method gets to throw its usual exception.
   *
   * @param atomic the receiver of the original call
   * @param target the object that holds the word: the receiver, or an updater's first argument
   * @param index an array's index, which must not be negative, or {@link StripedCounter#NO_INDEX}
   */
  @ForceInline
  public static boolean tryAdd(Object atomic, @Nullable Object target, int index, long delta) {
    return target != null
        && lookUpAndAdd(
            GlobalTable.TABLE,
            GlobalTable.SLOTS,
            atomic,
            target,
            index,
            delta,
            JdkInternals.threadId());
  }

  /**
   * The table's slots are passed as a constant. The fast path does not test whether the header
   * shows a hash: a wrong slot only gives a wrong counter, which the check below rejects.
   */
  @ForceInline
  static boolean lookUpAndAdd(
      StripeTable table,
      @Nullable StripedCounter[] slots,
      Object atomic,
      Object target,
      int index,
      long delta,
      long threadId) {
    int mode = table.mode;
    StripedCounter guess;
    if (mode == StripeTable.KEYED) {
      guess = table.atKey(slots, target);
      if (guess == null) {
        return false;
      }
    } else if (mode > StripeTable.KEYED) {
      long header = Headers.of(target);
      guess = slots[StripeTable.chainOf(header, index)];
      if (guess == null) {
        return (mode == StripeTable.FORCED || !Headers.showsHash(header))
            && addOutOfLine(table, atomic, target, index, delta, threadId);
      }
    } else {
      AddMeter meter = mode == StripeTable.METERED ? table.meter : null;
      if (meter != null) {
        meter.count(atomic, target, index, threadId);
      }
      return false;
    }
    if (!guess.takesAddsOf(atomic, target, index)) {
      return addOutOfLine(table, atomic, target, index, delta, threadId);
    }
    guess.add(delta, Carriers.under(threadId));
    return true;
  }

  /**
   * The slow path, for a counter that is not first in its chain, a header that hides its hash, or a
   * new counter under {@code force}.
   */
  @DontInline
  private static boolean addOutOfLine(
      StripeTable table, Object atomic, Object target, int index, long delta, long threadId) {
    StripedCounter counter = table.find(atomic, target, index);
    if (counter == null
        && table.mode == StripeTable.FORCED
        && ForcedStriping.tryToStripe(atomic, target, index)) {
      counter = table.find(atomic, target, index);
    }
    if (counter == null || !counter.takesAddsOf(atomic, target, index)) {
      return false;
    }
    counter.add(delta, Carriers.under(threadId));
    return true;
  }
}
