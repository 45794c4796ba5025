package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Takes a dropped add to its counter's stripes, if it has any. The entry points that the build
 * generates call it. A locked instruction waits for all that precedes it, so each instruction
 * before it counts.
 */
public final class StripedAdd {
  private StripedAdd() {}

  /**
   * Returns false if the caller must make the add itself. A bad target has no counter, and so is
   * left for the JDK to throw at.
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
            GlobalTable.PLACES,
            atomic,
            target,
            index,
            delta,
            JdkInternals.threadId());
  }

  /**
   * It is given the table's places as a constant. The first guess needs no test of the header,
   * since a wrong place only gives a wrong counter.
   */
  @ForceInline
  static boolean lookUpAndAdd(
      StripeTable table,
      @Nullable StripedCounter[] places,
      Object atomic,
      Object target,
      int index,
      long delta,
      long threadId) {
    int mode = table.mode;
    StripedCounter guess;
    if (mode == StripeTable.KEYED) {
      guess = table.atKey(places, target);
      if (guess == null) {
        return false;
      }
    } else if (mode > StripeTable.KEYED) {
      long header = Headers.of(target);
      guess = places[StripeTable.chainOf(header, index)];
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

  /** Every other way to stripes: a long chain, a hidden hash, or a new counter under force. */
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
