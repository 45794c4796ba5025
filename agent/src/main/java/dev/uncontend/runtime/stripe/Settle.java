package dev.uncontend.runtime.stripe;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What runs before every operation that is not a redirected add, so that it sees the exact value.
 */
public final class Settle {
  private Settle() {}

  /** Before a method of an atomic that may write, and before serialization copies raw fields. */
  @ForceInline
  public static void object(@Nullable Object target) {
    word(target, Globals.placeOf(target), StripedCounter.ANY_OFFSET, null);
  }

  /** Before a method of an atomic that only reads. */
  @ForceInline
  public static void toRead(Object atomic) {
    word(atomic, Globals.placeToRead(atomic), StripedCounter.ANY_OFFSET, null);
  }

  /** Before any method of a field updater. */
  @ForceInline
  public static void fieldAt(@Nullable Object target, long offset) {
    word(target, Globals.placeOf(target), offset, null);
  }

  /** Before a direct read or write of an updater field, whose name is interned. */
  @ForceInline
  public static void fieldNamed(@Nullable Object target, Object name) {
    word(target, Globals.placeOf(target), StripedCounter.ANY_OFFSET, name);
  }

  @ForceInline
  private static void word(@Nullable Object target, int place, long offset, @Nullable Object name) {
    if (place != StripeTable.NOWHERE && target != null && Globals.mayHoldCounters(place)) {
      settle(target, place, offset, name);
    }
  }

  @DontInline
  private static void settle(Object target, int place, long offset, @Nullable Object name) {
    Globals.TABLE.settle(target, place, offset, name);
  }
}
