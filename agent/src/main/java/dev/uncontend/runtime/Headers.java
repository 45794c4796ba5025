package dev.uncontend.runtime;

import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Reads an object's identity hash from its header, without assigning one. Assigning a hash would
 * triple the cost of a short-lived atomic. Every striped object has a hash, so an object whose
 * header shows 0 is not striped.
 *
 * <p>Locking an object can move its hash out of the header, so a locked header gives no
 * information. On a JVM whose header layout fails the self-test, every header is treated as locked.
 */
public final class Headers {
  private static final long LOCK_BITS = 3;
  private static final long UNLOCKED = 1;
  private static final int LAST_SHIFT = 32;
  private static final int TEST_OBJECTS = 8;
  private static final int MAX_SPINS = 1000;

  /** A spin lock. Its element is 1 while a thread assigns an object's first hash. */
  private static final long[] HASHING = new long[1];

  /** The position of the hash's lowest bit in the header, or 0 if the layout is unknown. */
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
   * An object's identity hash. Threads take turns to assign new hashes, because if two race to
   * assign one, HotSpot inflates the object's monitor, and the header then hides the hash for a
   * minute or more. The wait is bounded, so a stalled thread cannot block others.
   */
  public static int identityOf(@Nullable Object object) {
    long header = object == null ? 0 : of(object);
    if (showsHash(header) && (hashBits(header) & Integer.MAX_VALUE) == 0) {
      for (int spin = 0; spin < MAX_SPINS; spin++) {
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
    for (int i = 0; i < TEST_OBJECTS; i++) {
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
