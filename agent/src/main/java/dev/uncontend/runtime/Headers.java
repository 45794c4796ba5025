package dev.uncontend.runtime;

import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Reads an object's identity hash from its header, without giving it one. Making a hash would
 * triple the cost of a short-lived atomic. Every striped object has one, so an object whose header
 * shows 0 is not striped.
 *
 * <p>Locking an object can move its hash out of the header, so a locked header tells nothing. On a
 * JVM whose layout fails the self-test, every header counts as locked.
 */
public final class Headers {
  private static final long LOCK_BITS = 3;
  private static final long UNLOCKED = 1;
  private static final int LAST_SHIFT = 32;
  private static final int TRIAL_OBJECTS = 8;
  private static final int MOST_SPINS = 1000;

  /** 1 while a thread gives an object its hash. */
  private static final long[] HASHING = new long[1];

  /** Where the hash begins, or 0 if the layout is unknown. */
  private static final int SHIFT = findShift();

  private Headers() {}

  @ForceInline
  public static long of(Object object) {
    return areReadable() ? JdkInternals.getLong(object, 0) : 0;
  }

  @ForceInline
  public static boolean areReadable() {
    return SHIFT != 0;
  }

  @ForceInline
  public static boolean showsHash(long header) {
    return (header & LOCK_BITS) == UNLOCKED;
  }

  /** The low bits are those of the hash if the header {@linkplain #showsHash shows it}. */
  @ForceInline
  public static int hashBits(long header) {
    return (int) (header >>> SHIFT);
  }

  /**
   * An object's identity hash, which threads take turns to make. If two race to give an object its
   * first, HotSpot inflates its monitor, and the header hides the hash for up to a minute or more.
   * The wait is bounded, so no thread depends on another.
   */
  public static int identityOf(@Nullable Object object) {
    long header = object == null ? 0 : of(object);
    if (showsHash(header) && (hashBits(header) & Integer.MAX_VALUE) == 0) {
      for (int spin = 0; spin < MOST_SPINS; spin++) {
        if (JdkInternals.compareAndSet(HASHING, 0, 0, 1)) {
          try {
            return System.identityHashCode(object);
          } finally {
            HASHING[0] = 0;
          }
        }
        Thread.onSpinWait();
      }
    }
    return System.identityHashCode(object);
  }

  private static int findShift() {
    if (!String.valueOf(System.getProperty("java.vm.name")).endsWith("64-Bit Server VM")) {
      return 0;
    }
    for (int shift = 1; shift <= LAST_SHIFT; shift++) {
      if (holdsHashAt(shift)) {
        return shift;
      }
    }
    return 0;
  }

  private static boolean holdsHashAt(int shift) {
    for (int i = 0; i < TRIAL_OBJECTS; i++) {
      Object object = new Object();
      int hash = System.identityHashCode(object);
      long header = JdkInternals.getLong(object, 0);
      if (!showsHash(header) || ((int) (header >>> shift) & Integer.MAX_VALUE) != hash) {
        return false;
      }
    }
    return true;
  }
}
