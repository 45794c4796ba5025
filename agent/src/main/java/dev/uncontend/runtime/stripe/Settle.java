package dev.uncontend.runtime.stripe;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What runs before every operation that is not a redirected add, so that it sees the exact value.
 */
public final class Settle {
  private Settle() {}

  /** Before any method of an atomic, and before serialization copies an object's raw fields. */
  @ForceInline
  public static void object(@Nullable Object target) {
    word(target, StripedCounter.ANY_OFFSET, null);
  }

  /** Before any method of a field updater. */
  @ForceInline
  public static void fieldAt(@Nullable Object target, long offset) {
    word(target, offset, null);
  }

  /** Before a direct read or write of an updater field, whose name is interned. */
  @ForceInline
  public static void fieldNamed(@Nullable Object target, Object name) {
    word(target, StripedCounter.ANY_OFFSET, name);
  }

  @ForceInline
  private static void word(@Nullable Object target, long offset, @Nullable Object name) {
    if (Globals.isInUse() && target != null && Globals.mayHold(Headers.of(target))) {
      settle(target, offset, name);
    }
  }

  @DontInline
  private static void settle(Object target, long offset, @Nullable Object name) {
    Globals.TABLE.settle(target, Headers.hashOf(target), offset, name);
  }
}
