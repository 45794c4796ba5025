package dev.uncontend.runtime;

import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What runs before every operation that is not a redirected add, so that it sees the exact value.
 */
public final class Settle {
  private Settle() {}

  /** Before any method of an {@code AtomicLong} or {@code AtomicInteger}. */
  @ForceInline
  public static void atomic(Object atomic) {
    StripedCounter counter = StripeTable.ofAtomic(atomic);
    if (counter != null) {
      counter.settle();
    }
  }

  /** Before any method of a field updater. */
  @ForceInline
  public static void fieldAt(@Nullable Object target, long offset) {
    Object[] table = StripeTable.fields();
    for (int i = 0; table != null && i < table.length; i += 2) {
      if (table[i] == target && ((StripedCounter) table[i + 1]).offset == offset) {
        ((StripedCounter) table[i + 1]).settle();
      }
    }
  }

  /** Before a direct read or write of an updater field. Both names are interned. */
  @ForceInline
  @SuppressWarnings("ReferenceEquality")
  public static void fieldNamed(@Nullable Object target, Object name) {
    Object[] table = StripeTable.fields();
    for (int i = 0; table != null && i < table.length; i += 2) {
      if (table[i] == target && ((StripedCounter) table[i + 1]).field == name) {
        ((StripedCounter) table[i + 1]).settle();
      }
    }
  }

  /** Before serialization copies an object's raw fields. */
  public static void object(Object target) {
    atomic(target);
    Object[] table = StripeTable.fields();
    for (int i = 0; table != null && i < table.length; i += 2) {
      if (table[i] == target) {
        ((StripedCounter) table[i + 1]).settle();
      }
    }
  }
}
