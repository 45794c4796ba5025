package dev.uncontend.runtime;

import jdk.internal.vm.annotation.ForceInline;

/**
 * Counts events with no atomic operation and no shared cache line: each thread has a slot. Only threads whose ids are a multiple of the
 * number of slots apart, and that run at the same moment, can lose a count.
 */
public final class ThreadTally {
  private static final int SPACING = 16;

  private final long[] slots;
  private final int mask;

  public ThreadTally() {
    this(1024);
  }

  /** The number is a power of two. */
  public ThreadTally(int slotCount) {
    slots = new long[(slotCount + 1) * SPACING];
    mask = slotCount - 1;
  }

  @ForceInline
  public void count(long threadId) {
    slots[(((int) threadId & mask) + 1) * SPACING]++;
  }

  public long total() {
    JdkInternals.loadFence();
    long total = 0;
    for (int slot = SPACING; slot < slots.length; slot += SPACING) {
      total += slots[slot];
    }
    return total;
  }
}
