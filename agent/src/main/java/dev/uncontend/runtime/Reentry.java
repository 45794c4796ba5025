package dev.uncontend.runtime;

/**
 * Marks the threads that are walking their own stack for the agent. A stack walk may load a class
 * or run another agent's code, and the atomics used there must not start a second walk.
 */
public final class Reentry {
  public static final int REFUSED = -1;

  private static final int SLOTS_PER_THREAD = 4;

  /**
   * The ids of the marked threads. A thread clears its slot with a plain store, which cannot
   * overflow the stack as a call could.
   */
  @SuppressWarnings("MutablePublicArray")
  public static final long[] INSIDE = new long[4096];

  private Reentry() {}

  /**
   * Marks the current thread. Returns the index in {@link #INSIDE} to clear afterwards, or {@link
   * #REFUSED} if the thread is already marked or no slot is free.
   */
  public static int enter() {
    long threadId = JdkInternals.threadId();
    int first = (int) (threadId * SLOTS_PER_THREAD) & (INSIDE.length - 1);
    for (int i = first; i < first + SLOTS_PER_THREAD; i++) {
      if (INSIDE[i] == threadId) {
        return REFUSED;
      }
    }
    for (int i = first; i < first + SLOTS_PER_THREAD; i++) {
      if (JdkInternals.compareAndSet(INSIDE, i, 0, threadId)) {
        return i;
      }
    }
    return REFUSED;
  }
}
