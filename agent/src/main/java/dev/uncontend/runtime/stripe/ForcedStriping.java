package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.sample.Sampler;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@code force} option without patterns: every counter is striped at its first add. */
public final class ForcedStriping {
  /** The frames between the stack walk and the redirect that the application called. */
  private static final int OWN_FRAMES = 5;

  private static final int REFUSED_SLOTS = 256;

  /**
   * The identity hashes of the atomics and updaters that were refused in this round. Asking costs
   * twenty times an add.
   */
  private static final int[] REFUSED = new int[REFUSED_SLOTS];

  private static volatile @Nullable Inflater inflater;

  private ForcedStriping() {}

  /** Begins or, with null, pauses. Either way it forgets what was refused. */
  public static void use(@Nullable Inflater forced) {
    inflater = forced;
    Arrays.fill(REFUSED, 0);

    Globals.TABLE.setForcing(forced != null);
  }

  /** Stripes a word if it can. */
  static @Nullable StripedCounter inflate(Object atomic, Object target, int index) {
    Inflater current = inflater;
    try {
      if (current != null && !Globals.TABLE.isFull() && isAdmitted(current, atomic, target)) {
        StackFrame[] origin = Sampler.topFrames(OWN_FRAMES);
        if (origin != null) {
          current.inflate(atomic, target, index, origin);
          return Globals.TABLE.find(atomic, target, index, Globals.TABLE.placeOf(target, index));
        }
      }
    } catch (VirtualMachineError noStackOrHeap) {
      // The add goes to the real field instead.
    }
    return null;
  }

  /** Stripes the word of an add that a {@link Shortcut} can make from now on. */
  static void inflate(Sample sample) {
    Inflater current = inflater;
    if (current != null) {
      current.inflate(sample);
    }
  }

  private static boolean isAdmitted(Inflater current, Object atomic, Object target) {

    int hash = System.identityHashCode(atomic);
    int slot = hash & (REFUSED_SLOTS - 1);
    if (REFUSED[slot] == hash) {
      return false;
    }
    boolean admitted = current.check(atomic, target) == Inflation.STRIPED;
    if (!admitted) {
      REFUSED[slot] = hash;
    }
    return admitted;
  }
}
