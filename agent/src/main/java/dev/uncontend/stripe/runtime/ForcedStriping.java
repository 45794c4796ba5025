package dev.uncontend.stripe.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The {@code force} option: an add stripes its word at once. If the options need the word's name
 * first, the add hands it to the keeper and waits for the decision. A word that is refused goes to
 * the keeper too, for the report.
 */
public final class ForcedStriping {
  /**
   * Each costs a stack walk and perhaps a wait, so a flood of new words must not all be asked
   * about.
   */
  private static final int MOST_SIGHTINGS_PER_ROUND = 32;

  private static final long LONGEST_WAIT_NANOS = 2_000_000_000L;
  private static final int REFUSED_SLOTS = 256;

  /** The hashes of the words that were refused lately. Asking costs twenty times an add. */
  private static final int[] REFUSED = new int[REFUSED_SLOTS];

  private static volatile @Nullable ForcedStriping active;

  private final StripeAllocator allocator;
  private final Thread keeper;
  private final boolean needsNames;

  /**
   * Set when a wait has timed out, so that a stuck class loader delays the application only once.
   */
  private volatile boolean stalled;

  public ForcedStriping(StripeAllocator allocator, Thread keeper, boolean needsNames) {
    this.allocator = allocator;
    this.keeper = keeper;
    this.needsNames = needsNames;
  }

  /** Begins or, with null, pauses. Either way it forgets what was refused. */
  public static void use(@Nullable ForcedStriping forced) {
    active = forced;
    Arrays.fill(REFUSED, 0);
  }

  /** Returns false if the word surely has no stripes now. */
  static boolean tryToStripe(Object atomic, Object target, int index) {
    ForcedStriping current = active;
    try {
      return current != null && current.stripe(atomic, target, index);
    } catch (VirtualMachineError noStackOrHeap) {
      return false;
    }
  }

  private boolean stripe(Object atomic, Object target, int index) {
    boolean mayPost = Sightings.count() < MOST_SIGHTINGS_PER_ROUND;
    boolean mayInflate = !needsNames && !GlobalTable.TABLE.isFull();
    if (!(mayPost || mayInflate) || Thread.currentThread() instanceof AgentThread) {
      return false;
    }
    int hash =
        StripedCounter.hashOf(Headers.identityOf(target), index)
            ^ (atomic == target ? 0 : Headers.identityOf(atomic));
    int slot = hash & (REFUSED_SLOTS - 1);
    if (REFUSED[slot] == hash) {
      return false;
    }
    mayInflate &= allocator.check(atomic, target, index) == StripeOutcome.STRIPED;
    REFUSED[slot] = mayInflate || needsNames ? 0 : hash;
    long part = Sightings.partOf(atomic, target, index);
    StackFrame[] frames = (mayPost || mayInflate) && part >= 0 ? Frames.topUnlessWalking() : null;
    if (frames == null) {
      return false;
    }
    Word word = new Word(atomic, target, part);
    Sighting sighting = new Sighting(word, frames);
    if (mayInflate) {
      allocator.inflate(word, sighting);
      return true;
    }
    boolean decided = Sightings.post(sighting) && needsNames && awaitDecision(sighting);
    REFUSED[slot] = hash;
    return decided;
  }

  /**
   * It neither parks nor sleeps, which would use up a permit or an interrupt of the application's.
   */
  private boolean awaitDecision(Sighting sighting) {
    long start = System.nanoTime();
    while (!sighting.decided && !stalled && active == this) {
      LockSupport.unpark(keeper);
      SpinLock.giveWay();
      if (System.nanoTime() - start > LONGEST_WAIT_NANOS) {
        stalled = true;
      }
    }
    return sighting.decided;
  }
}
