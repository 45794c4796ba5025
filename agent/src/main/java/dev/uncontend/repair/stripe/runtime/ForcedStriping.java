package dev.uncontend.repair.stripe.runtime;

import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.SampleTap;
import dev.uncontend.profile.sample.runtime.Sampler;
import dev.uncontend.runtime.Headers;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@code force} option without patterns: every counter is striped at its first add. */
public final class ForcedStriping implements SampleTap {
  /** The frames between the stack walk and {@link Redirect}. */
  private static final int OWN_FRAMES = 4;

  private static final int REFUSED_SLOTS = 256;

  /**
   * The identity hashes of the atomics and updaters that were refused in this round. Asking costs
   * twenty times an add.
   */
  private static final int[] REFUSED = new int[REFUSED_SLOTS];

  private static volatile @Nullable StripeAllocator allocator;

  /** Begins or, with null, pauses. Either way it forgets what was refused. */
  public static void use(@Nullable StripeAllocator forced) {
    allocator = forced;
    Arrays.fill(REFUSED, 0);

    GlobalTable.TABLE.setForcing(forced != null);
  }

  /** Stripes a word if it can. */
  static @Nullable StripedCounter inflate(Object atomic, Object target, int index) {
    StripeAllocator current = allocator;
    try {
      if (current != null && !GlobalTable.TABLE.isFull() && isAdmitted(current, atomic, target)) {
        StackFrame[] origin = Sampler.topFrames(OWN_FRAMES);
        if (origin != null) {
          current.inflate(atomic, target, index, origin, "");
          return GlobalTable.TABLE.find(
              atomic, target, index, GlobalTable.TABLE.placeOf(target, index));
        }
      }
    } catch (VirtualMachineError noStackOrHeap) {
      // The add goes to the real field instead.
    }
    return null;
  }

  /**
   * Stripes the word of a guarded add whose guard could not, as its stack does not name the word.
   */
  @Override
  public void sampled(Sample sample) {
    StripeAllocator current = allocator;
    if (current != null && sample.guarded) {
      current.inflate(sample, "");
    }
  }

  private static boolean isAdmitted(StripeAllocator current, Object atomic, Object target) {
    int hash = Headers.identityOf(atomic);
    int slot = hash & (REFUSED_SLOTS - 1);
    if (REFUSED[slot] == hash) {
      return false;
    }
    boolean admitted = current.check(atomic, target) == StripeOutcome.STRIPED;
    if (!admitted) {
      REFUSED[slot] = hash;
    }
    return admitted;
  }
}
