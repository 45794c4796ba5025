package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.AtomicArrays;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The hooks that run before every operation other than a redirected add. They fold a word's stripes
 * into its real field, so that the operation sees the exact value.
 */
public final class Settle {
  private Settle() {}

  /** Before a method of an atomic that may write. */
  @ForceInline
  public static void object(@Nullable Object target) {
    if (mayBeStriped(target, StripedCounter.NO_INDEX)) {
      GlobalTable.TABLE.settle(target, StripedCounter.NO_INDEX, StripedCounter.ANY_PART, null);
    }
  }

  /** Before a method of an atomic that only reads. */
  @ForceInline
  public static void toRead(Object atomic) {
    if (GlobalTable.TABLE.mayHold(GlobalTable.SLOTS, atomic, StripedCounter.NO_INDEX, true)) {
      GlobalTable.TABLE.settle(atomic, StripedCounter.NO_INDEX, StripedCounter.ANY_PART, null);
    }
  }

  /** Before a method of an atomic array that takes an index. */
  @ForceInline
  public static void element(Object array, int index) {
    if (mayBeStriped(array, index)) {
      GlobalTable.TABLE.settle(array, index, index, null);
    }
  }

  /** Before serialization copies an object's raw fields, or an array is used whole. */
  public static void toCopy(@Nullable Object target) {
    if (target != null && AtomicArrays.isOne(target)) {
      GlobalTable.TABLE.settleElements(target);
    } else {
      object(target);
    }
  }

  /** Before any method of a field updater. */
  @ForceInline
  public static void fieldAt(@Nullable Object target, long offset) {
    if (mayBeStriped(target, StripedCounter.NO_INDEX)) {
      GlobalTable.TABLE.settle(target, StripedCounter.NO_INDEX, offset, null);
    }
  }

  /** Before a direct read or write of an updater field, whose name is interned. */
  @ForceInline
  public static void fieldNamed(@Nullable Object target, Object name) {
    if (mayBeStriped(target, StripedCounter.NO_INDEX)) {
      GlobalTable.TABLE.settle(target, StripedCounter.NO_INDEX, StripedCounter.ANY_PART, name);
    }
  }

  /** False if the word is certain to have no counter. */
  @ForceInline
  static boolean mayBeStriped(@Nullable Object target, int index) {
    return GlobalTable.TABLE.mayHold(GlobalTable.SLOTS, target, index, false);
  }
}
