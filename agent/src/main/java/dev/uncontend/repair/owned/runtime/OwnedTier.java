package dev.uncontend.repair.owned.runtime;

import dev.uncontend.repair.stripe.runtime.StripeWarmUp;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import dev.uncontend.repair.stripe.runtime.Tier;
import dev.uncontend.runtime.Headers;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Takes an add to the thread's owned cell. That is some twenty instructions with no locked one
 * among them, so each further instruction shows: this path shares no load with the others.
 */
public final class OwnedTier implements Tier {
  /**
   * Whether a new counter is offered owned cells at once. The JIT recompiles its callers just then,
   * and would otherwise take the shared cells for the hot path.
   */
  public volatile boolean offersAtOnce;

  private final Ownership ownership;
  private final OwnedCell[] slots;

  public OwnedTier(Ownership ownership) {
    this.ownership = ownership;
    this.slots = ownership.slots;
  }

  @Override
  public StripedCounter newCounter(
      Object atomic, Object target, int index, @Nullable String field, int cores, boolean forced) {
    OwnedCounter counter = new OwnedCounter(atomic, target, index, field, cores, forced, ownership);
    if (offersAtOnce) {
      counter.offerOwnedCells();
    }
    return counter;
  }

  @Override
  public boolean tryAdd(Object atomic, Object target, int index, long delta, long threadId) {
    OwnedCell cell =
        index == StripedCounter.NO_INDEX
            ? ownCell(slots, atomic, target, threadId)
            : hashedCell(slots, atomic, target, index, threadId);
    return cell != null && cell.add(delta);
  }

  /**
   * The thread's cell for this word, if it is in one of the first slots that {@link Ownership}
   * tries.
   *
   * <p>The thread's own row comes first, because its address does not depend on the atomic. On many
   * cloud hosts no load may pass a store whose address is still unknown, and a cell found by hash
   * makes the next add wait for every load that led to this one's atomic.
   *
   * <p>Each slot has its own comparison here, and not in a helper or a loop, so that the JIT has a
   * profile for each.
   */
  @ForceInline
  private static @Nullable OwnedCell ownCell(
      OwnedCell[] slots, Object atomic, Object target, long threadId) {
    int row = Ownership.rowOf(threadId) & (slots.length - Ownership.ROW_LENGTH);
    OwnedCell cell = slots[row];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    if (cell.isVacant()) {
      return null;
    }
    cell = slots[row + 1];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    cell = slots[row + 2];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    cell = slots[row + 3];
    if (cell.atomic == atomic && cell.isFor(atomic, target, StripedCounter.NO_INDEX, threadId)) {
      return cell;
    }
    return hashedCell(slots, atomic, target, StripedCounter.NO_INDEX, threadId);
  }

  /** The same in the first slot that the word's hash selects. An array's elements use no other. */
  @ForceInline
  private static @Nullable OwnedCell hashedCell(
      OwnedCell[] slots, Object atomic, Object target, int index, long threadId) {
    int hash = StripedCounter.hashOf(Headers.hashBits(Headers.of(target)), index);
    OwnedCell cell = slots[(hash + (int) threadId) & (slots.length - 1)];
    return cell.atomic == atomic && cell.isFor(atomic, target, index, threadId) ? cell : null;
  }

  /** Initialises and links every class that an owned add needs, before one can happen. */
  public static void linkEverything() {
    Ownership ownership = new Ownership(2 * Ownership.ROW_LENGTH);
    ownership.begin(
        new Barrier() {
          @Override
          public long run() {
            return 0;
          }
        });
    OwnedTier tier = new OwnedTier(ownership);
    tier.offersAtOnce = true;
    StripeWarmUp.link(tier);
  }
}
