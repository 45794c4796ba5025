package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.sample.Sampler;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@code force} option without patterns: every counter is striped at its first add. */
public final class ForcedStriping {
  /** The frames between the stack walk and the redirect that the application called. */
  private static final int OWN_FRAMES = 4;

  private static final int REFUSED_SLOTS = 256;

  /**
   * Atomics and updaters that were refused in this round, by identity hash. Asking it costs twenty
   * times an add.
   */
  private static final @Nullable Object[] REFUSED = new Object[REFUSED_SLOTS];

  private static volatile @Nullable Inflater inflater;

  private ForcedStriping() {}

  /** Begins or, with null, pauses. Either way it lets go of what was refused. */
  public static void use(@Nullable Inflater forced) {
    inflater = forced;
    Arrays.fill(REFUSED, null);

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
          return Globals.TABLE.find(atomic, target, index, Globals.placeOf(target, index));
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

    int slot = System.identityHashCode(atomic) & (REFUSED_SLOTS - 1);
    if (REFUSED[slot] == atomic) {
      return false;
    }
    boolean admitted = current.check(atomic, target) == Inflation.STRIPED;
    if (!admitted) {
      REFUSED[slot] = atomic;
    }
    return admitted;
  }
}
