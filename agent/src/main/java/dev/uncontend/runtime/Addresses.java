package dev.uncontend.runtime;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Finds the address of a word, to tell which words share a cache line. The result may be off by a
 * constant that does not change its position within a line, and is valid only until the next
 * garbage collection.
 *
 * <p>It stores a reference in an array and reads the raw bits back. The scale of those bits is
 * measured at the start. That fails under a collector that keeps more than an address in a
 * reference. Each object is then given a made-up address on a line of its own, so that only words
 * of one object can share a line.
 */
public final class Addresses {
  private static final int SLOTS = 256;
  private static final int PROBE_BYTES = 1024;
  private static final int ATTEMPTS = 5;
  private static final int REFERENCE_BYTES = JdkInternals.elementBytes(Object[].class);

  private static final long FIRST_SLOT = JdkInternals.firstElement(Object[].class);
  private static final @Nullable Object[] SCRATCH = new Object[SLOTS];
  private static final int HINT_SPACING = 32;
  private static final @Nullable Object[] HINTS = new Object[64 * HINT_SPACING];

  /** The factor from a reference's bits to an address, or 0 if it is unknown. */
  private static final long SCALE = findScale();

  private Addresses() {}

  /** The word's address, or 0 if it cannot be found. */
  @DontInline
  public static long of(Object atomic, Object target, long part, int slot) {
    Object holder = Words.holderOf(atomic, target);
    long offset = Words.offsetOf(atomic, target, part);
    if (holder == Words.OFF_HEAP || offset < 0) {
      return Math.max(0, offset);
    }
    long bits = SCALE == 0 ? 0 : bitsOf(holder, slot & (SLOTS - 1));
    return SCALE == 0
        ? ((long) System.identityHashCode(holder) << Integer.SIZE) + offset
        : bits == 0 ? 0 : bits * SCALE + offset;
  }

  /**
   * A cheap hash of an object's current address. It is only a hint: it changes when the object
   * moves, and is arbitrary if two threads use the same slot at once.
   */
  public static long hintOf(Object object) {
    int slot = (int) JdkInternals.threadId() * HINT_SPACING & (HINTS.length - 1);
    HINTS[slot] = object;
    try {
      return bitsAt(HINTS, slot);
    } finally {
      HINTS[slot] = null;
    }
  }

  @DontInline // This forces the JIT to store the reference before the call.
  private static long bitsAt(Object array, int slot) {
    return JdkInternals.getBits(array, FIRST_SLOT + (long) REFERENCE_BYTES * slot, REFERENCE_BYTES);
  }

  /** The raw bits of a reference to the object, or 0 if another thread was using the slot. */
  private static long bitsOf(Object object, int slot) {
    SCRATCH[slot] = object;
    try {
      JdkInternals.fullFence();
      long bits =
          JdkInternals.getBits(
              SCRATCH, FIRST_SLOT + (long) REFERENCE_BYTES * slot, REFERENCE_BYTES);
      JdkInternals.fullFence();
      return SCRATCH[slot] != object
          ? 0
          : REFERENCE_BYTES == Long.BYTES ? bits : bits & 0xFFFFFFFFL;
    } finally {
      SCRATCH[slot] = null;
    }
  }

  /**
   * Two arrays that are allocated one after the other are adjacent, unless the thread's allocation
   * buffer ends between them. Their known distance gives the scale.
   */
  private static long findScale() {
    int length = (int) (PROBE_BYTES - JdkInternals.firstElement(byte[].class));
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      byte[] first = new byte[length];
      byte[] second = new byte[length];
      long distance = bitsOf(second, 0) - bitsOf(first, 0);
      if (distance > 0 && PROBE_BYTES % distance == 0) {
        return PROBE_BYTES / distance;
      }
    }
    return 0;
  }
}
