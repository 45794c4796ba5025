package dev.uncontend.runtime.stripe;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What runs before every operation that is not a redirected add, so that it sees the exact value.
 */
public final class Settle {
  private static final long ANY_OFFSET = -1;

  private Settle() {}

  /** Before any method of an atomic, and before serialization copies an object's raw fields. */
  @ForceInline
  public static void object(Object target) {
    if (StripeTable.mayHold(target)) {
      settle(target, ANY_OFFSET, null);
    }
  }

  /** Before any method of a field updater. */
  @ForceInline
  public static void fieldAt(@Nullable Object target, long offset) {
    if (StripeTable.mayHold(target)) {
      settle(target, offset, null);
    }
  }

  /** Before a direct read or write of an updater field, whose name is interned. */
  @ForceInline
  public static void fieldNamed(@Nullable Object target, Object name) {
    if (StripeTable.mayHold(target)) {
      settle(target, ANY_OFFSET, name);
    }
  }

  @DontInline
  @SuppressWarnings("ReferenceEquality")
  private static void settle(@Nullable Object target, long offset, @Nullable Object name) {
    for (StripedCounter counter : StripeTable.all) {
      if (counter.target == target
          && (offset == ANY_OFFSET || counter.offset == offset)
          && (name == null || counter.field == name)) {
        counter.settle();
      }
    }
  }
}
