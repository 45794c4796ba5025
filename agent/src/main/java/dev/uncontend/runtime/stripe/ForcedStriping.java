package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.sample.Sampler;
import java.lang.StackWalker.StackFrame;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The {@code force} option: striping that does not wait for contention. */
public final class ForcedStriping {
  /** Set while every counter is striped at its first add. */
  static volatile @Nullable Inflater everything;

  private static volatile boolean awaitsNames;

  private ForcedStriping() {}

  public static void stripeEverything(Inflater inflater) {
    synchronized (StripeTable.LOCK) {
      everything = inflater;
      StripeTable.everUsed = true;
      StripeTable.inUse = true;
    }
  }

  /**
   * Only the collector can match a counter against patterns, so a thread that samples a redirected
   * add waits for its decision.
   */
  public static void stripeByName() {
    awaitsNames = true;
  }

  static void end() {
    everything = null;
    awaitsNames = false;
  }

  public static boolean awaitsNames() {
    return awaitsNames;
  }

  /** Stripes a word if it can. A null is left for the original method to throw at. */
  @DontInline
  static void inflate(@Nullable Object atomic, @Nullable Object target) {
    Inflater inflater = everything;
    try {
      if (inflater != null
          && atomic != null
          && target != null
          && inflater.mayInflate(atomic, target)) {
        StackFrame[] origin = Sampler.topFrames();
        if (origin != null) {
          inflater.inflate(atomic, target, origin);
        }
      }
    } catch (VirtualMachineError noStackOrHeap) {
      // The add goes to the real field instead.
    }
  }
}
