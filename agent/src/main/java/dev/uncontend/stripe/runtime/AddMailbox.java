package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bounded, lock-free mailbox through which the application's threads pass an {@link
 * ObservedAdd} to the controller. A race with the controller can lose an entry, or deliver it a
 * round late.
 */
public final class AddMailbox {
  private static final int CAPACITY = 1024;

  private static final @Nullable ObservedAdd[] POSTED = new ObservedAdd[CAPACITY];

  /**
   * The element at {@link #COUNT} is the number of slots that were claimed. The others pad it to a
   * cache line of its own.
   */
  private static final long[] CLAIMED = new long[32];

  private static final int COUNT = 16;

  private AddMailbox() {}

  /** Returns false if there was no room. */
  static boolean post(ObservedAdd observed) {
    long slot = JdkInternals.getAndAdd(CLAIMED, COUNT, 1);
    if (slot >= CAPACITY || POSTED[(int) slot] != null) {
      return false;
    }
    POSTED[(int) slot] = observed;
    return true;
  }

  /** Removes and returns all entries. Their slots are not reused until {@link #clear}. */
  public static List<ObservedAdd> drain() {
    List<ObservedAdd> adds = new ArrayList<>();
    JdkInternals.loadFence();
    for (int slot = 0; slot < CAPACITY; slot++) {
      ObservedAdd observed = POSTED[slot];
      if (observed != null) {
        POSTED[slot] = null;
        adds.add(observed);
      }
    }
    return adds;
  }

  /** How many entries were posted or rejected in this round. */
  static long count() {
    return JdkInternals.getVolatile(CLAIMED, COUNT);
  }

  /** Begins a round, in which all slots can be used again. */
  public static void clear() {
    JdkInternals.getAndAdd(CLAIMED, COUNT, -count());
  }

  /** The {@link Word#part} of an add, or -1 if it uses an updater that is not one of the JDK's. */
  static long partOf(Object atomic, Object target, int index) {
    return atomic == target ? Math.max(0, index) : Updaters.offsetOf(atomic);
  }
}
