package dev.uncontend.runtime;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Tells where a word is, up to a constant that keeps its place in a cache line. The answer holds
 * only until the next collection.
 *
 * <p>It stores a reference and reads its bits back. How those count bytes is found by a trial,
 * which fails under a collector that keeps more than an address in them. Each object then stands on
 * a line of its own, so that only its own words can be neighbours.
 */
public final class Addresses {
  private static final int SLOTS = 256;
  private static final int TRIAL_BYTES = 1024;
  private static final int TRIALS = 5;
  private static final int REFERENCE_BYTES = JdkInternals.elementBytes(Object[].class);

  private static final long FIRST_SLOT = JdkInternals.firstElement(Object[].class);
  private static final @Nullable Object[] SCRATCH = new Object[SLOTS];
  private static final int HINT_SPACING = 32;
  private static final @Nullable Object[] HINTS = new Object[64 * HINT_SPACING];

  /** The bytes that one step of a reference's bits stands for, or 0 if that is unknown. */
  private static final long SCALE = findScale();

  private Addresses() {}

  /** Never 0, unless the word cannot be found. */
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
   * A number that mostly stays the same for an object until it moves. It is quick to get, and any
   * other number if two threads meet at a slot.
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

  @DontInline // So the JIT must really store the reference first.
  private static long bitsAt(Object array, int slot) {
    return JdkInternals.getBits(array, FIRST_SLOT + (long) REFERENCE_BYTES * slot, REFERENCE_BYTES);
  }

  /** 0 if another thread was using the slot. */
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

  /** Two arrays that are made one after the other lie side by side, unless a buffer ends there. */
  private static long findScale() {
    int length = (int) (TRIAL_BYTES - JdkInternals.firstElement(byte[].class));
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] first = new byte[length];
      byte[] second = new byte[length];
      long distance = bitsOf(second, 0) - bitsOf(first, 0);
      if (distance > 0 && TRIAL_BYTES % distance == 0) {
        return TRIAL_BYTES / distance;
      }
    }
    return 0;
  }
}
