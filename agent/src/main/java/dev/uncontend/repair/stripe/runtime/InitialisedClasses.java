package dev.uncontend.repair.stripe.runtime;

import dev.uncontend.runtime.JdkInternals;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Tells a guard whether it may read a static field of its class. While another thread initialises
 * the class, that read would wait, and the initialiser may itself be waiting for the add.
 */
public final class InitialisedClasses {
  /** For each call site, the first class that was found initialised there. */
  private static final @Nullable Object[] KNOWN = new Object[StripeTable.SITES];

  private InitialisedClasses() {}

  public static boolean include(Class<?> type, int site) {
    WeakReference<?> known = (WeakReference<?>) KNOWN[site];
    return (known != null && known.get() == type) || ask(type, site);
  }

  @DontInline
  private static boolean ask(Class<?> type, int site) {
    if (!JdkInternals.isInitialised(type)) {
      return false;
    }
    WeakReference<?> known = (WeakReference<?>) KNOWN[site];
    if (known == null || known.get() == null) {
      try {
        KNOWN[site] = new WeakReference<>(type);
      } catch (OutOfMemoryError heapIsFull) {
        // The next add asks again.
      }
    }
    return true;
  }
}
