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
 * Implements the option {@code force}, under which an add stripes its own word at once. If the
 * options need the word's name first, the add passes the word to the controller and waits for its
 * decision. A word that is refused is passed on too, so that the report can list it.
 */
public final class ForcedStriping {
  /** Each post costs a stack walk and perhaps a wait, so their number is limited. */
  private static final int MAX_POSTS_PER_ROUND = 32;

  private static final long MAX_WAIT_NANOS = 2_000_000_000L;
  private static final int REFUSED_SLOTS = 256;

  /** The hashes of recently refused words. Checking one again costs as much as twenty adds. */
  private static final int[] REFUSED = new int[REFUSED_SLOTS];

  private static volatile @Nullable ForcedStriping active;

  private final StripeAllocator allocator;
  private final Thread controller;
  private final boolean needsNames;

  /** Set when a wait times out, so that a stuck class loader delays the application only once. */
  private volatile boolean stalled;

  public ForcedStriping(StripeAllocator allocator, Thread controller, boolean needsNames) {
    this.allocator = allocator;
    this.controller = controller;
    this.needsNames = needsNames;
  }

  /** Switches forced striping on, or off with null, and clears the cache of refused words. */
  public static void use(@Nullable ForcedStriping forced) {
    active = forced;
    Arrays.fill(REFUSED, 0);
  }

  /** Returns false if the word is certain to have no stripes now. */
  static boolean tryToStripe(Object atomic, Object target, int index) {
    ForcedStriping current = active;
    try {
      return current != null && current.stripe(atomic, target, index);
    } catch (VirtualMachineError noStackOrHeap) {
      return false;
    }
  }

  private boolean stripe(Object atomic, Object target, int index) {
    boolean mayPost = AddMailbox.count() < MAX_POSTS_PER_ROUND;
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
    long part = AddMailbox.partOf(atomic, target, index);
    StackFrame[] frames = (mayPost || mayInflate) && part >= 0 ? Frames.topUnlessWalking() : null;
    if (frames == null) {
      return false;
    }
    Word word = new Word(atomic, target, part);
    ObservedAdd observed = new ObservedAdd(word, frames);
    if (mayInflate) {
      allocator.inflate(word, observed);
      return true;
    }
    boolean decided = AddMailbox.post(observed) && needsNames && awaitDecision(observed);
    REFUSED[slot] = hash;
    return decided;
  }

  /**
   * Spins until the controller has decided. Parking or sleeping could consume a permit or an
   * interrupt that is meant for the application.
   */
  private boolean awaitDecision(ObservedAdd observed) {
    long start = System.nanoTime();
    while (!observed.decided && !stalled && active == this) {
      LockSupport.unpark(controller);
      SpinLock.giveWay();
      if (System.nanoTime() - start > MAX_WAIT_NANOS) {
        stalled = true;
      }
    }
    return observed.decided;
  }
}
