package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.AtomicArrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What runs before every operation that is not a redirected add, so that it sees the exact value.
 */
public final class Settle {
  private Settle() {}

  /** Before a method of an atomic that may write. */
  @ForceInline
  public static void object(@Nullable Object target) {
    word(target, Globals.placeOf(target, StripedCounter.NO_INDEX), StripedCounter.ANY_PART, null);
  }

  /** Before a method of an atomic that only reads. */
  @ForceInline
  public static void toRead(Object atomic) {
    word(atomic, Globals.placeToRead(atomic), StripedCounter.ANY_PART, null);
  }

  /** Before a method of an atomic array that takes an index. */
  @ForceInline
  public static void element(Object array, int index) {
    word(array, Globals.placeOf(array, index), index, null);
  }

  /**
   * Before {@code clone} or serialization copies an object's raw fields, or an array is used whole.
   */
  public static void toCopy(@Nullable Object target) {
    int place = Globals.placeOf(target, StripedCounter.NO_INDEX);
    // The elements of an array are all over the table, so they take the scan of a hidden hash.
    boolean scans = place != StripeTable.NOWHERE && target != null && AtomicArrays.isOne(target);
    word(target, scans ? StripeTable.HIDDEN : place, StripedCounter.ANY_PART, null);
  }

  /** Before any method of a field updater. */
  @ForceInline
  public static void fieldAt(@Nullable Object target, long offset) {
    word(target, Globals.placeOf(target, StripedCounter.NO_INDEX), offset, null);
  }

  /** Before a direct read or write of an updater field, whose name is interned. */
  @ForceInline
  public static void fieldNamed(@Nullable Object target, Object name) {
    word(target, Globals.placeOf(target, StripedCounter.NO_INDEX), StripedCounter.ANY_PART, name);
  }

  @ForceInline
  private static void word(@Nullable Object target, int place, long part, @Nullable Object name) {
    if (place != StripeTable.NOWHERE && target != null && Globals.mayHoldCounters(place)) {
      settle(target, place, part, name);
    }
  }

  @DontInline
  private static void settle(Object target, int place, long part, @Nullable Object name) {
    Globals.TABLE.settle(target, place, part, name);
  }
}
