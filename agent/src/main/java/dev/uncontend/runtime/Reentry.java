package dev.uncontend.runtime;

/**
 * Marks the threads that are walking their own stack for the agent. A stack walk may load a class
 * or run another agent's code, and the atomics used there must not start a second walk.
 */
public final class Reentry {
  public static final int REFUSED = -1;

  private static final int CHOICES = 4;

  /** Thread ids. A thread leaves by a plain store of 0, which needs no stack and so cannot fail. */
  @SuppressWarnings("MutablePublicArray")
  public static final long[] INSIDE = new long[4096];

  private Reentry() {}

  /** The index in {@link #INSIDE} to clear afterwards, or {@link #REFUSED}. */
  public static int enter() {
    long threadId = JdkInternals.threadId();
    int first = (int) (threadId * CHOICES) & (INSIDE.length - 1);
    for (int i = first; i < first + CHOICES; i++) {
      if (INSIDE[i] == threadId) {
        return REFUSED;
      }
    }
    for (int i = first; i < first + CHOICES; i++) {
      if (JdkInternals.compareAndSet(INSIDE, i, 0, threadId)) {
        return i;
      }
    }
    return REFUSED;
  }
}
