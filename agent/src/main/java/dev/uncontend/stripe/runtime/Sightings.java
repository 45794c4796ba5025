package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bounded mailbox in which adds leave their sightings for the keeper. It takes no lock. A race
 * with the keeper can lose a sighting, or deliver it a round late.
 */
public final class Sightings {
  private static final int CAPACITY = 1024;

  private static final @Nullable Sighting[] POSTED = new Sighting[CAPACITY];

  /** The number of slots that were claimed, on a cache line of its own. */
  private static final long[] CLAIMED = new long[32];

  private static final int COUNT = 16;

  private Sightings() {}

  /** Returns false if there was no room. */
  static boolean post(Sighting sighting) {
    long slot = JdkInternals.getAndAdd(CLAIMED, COUNT, 1);
    if (slot >= CAPACITY || POSTED[(int) slot] != null) {
      return false;
    }
    POSTED[(int) slot] = sighting;
    return true;
  }

  /** Moves all sightings to the list. The room that they took stays taken until {@link #clear}. */
  public static void drainTo(List<Sighting> sightings) {
    JdkInternals.loadFence();
    for (int slot = 0; slot < CAPACITY; slot++) {
      Sighting sighting = POSTED[slot];
      if (sighting != null) {
        POSTED[slot] = null;
        sightings.add(sighting);
      }
    }
  }

  /** How many were posted, or turned away, in this round. */
  static long count() {
    return JdkInternals.getVolatile(CLAIMED, COUNT);
  }

  /** Begins a round, with all the room free. */
  public static void clear() {
    JdkInternals.getAndAdd(CLAIMED, COUNT, -count());
  }

  /** The {@link Word#part} of an add, or -1 if it is an updater's that the JDK did not make. */
  static long partOf(Object atomic, Object target, int index) {
    return atomic == target ? Math.max(0, index) : Updaters.offsetOf(atomic);
  }
}
