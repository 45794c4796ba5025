package dev.uncontend.profile.sample.runtime;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the ticks that get a probe, and those that get a stack.
 *
 * <p>Probes are cheap, and each busy word gets one in every window. They show what share of a
 * word's operations are handoffs, and so what time it loses. Stacks are dear, and are taken in
 * proportion to that loss. A few more go by operations alone, and list the busy words that lose
 * nothing.
 *
 * <p>Counts follow the method known as sample-and-hold. A word's first stack stands for its own
 * tick divided by the chance that it had. From then on all its ticks are counted, with no stack, so
 * that the counts of a busy word are precise however few stacks there are. Ticks earn credit
 * towards a stack, which is far steadier than flipping a coin for each.
 *
 * <p>Races are benign: they blur a rate, and a sample's weight always matches its chance.
 */
final class SamplePolicy {
  private final HandoffCost handoffCost;
  private final StackBudget forLoss;
  private final StackBudget forListing;

  /** For words that are listed already, so that they cannot keep others from being listed. */
  private final StackBudget forListed;

  /** The credit of all words that have had no stack. Most of those are never seen again. */
  private double creditOfUnknownWords;

  /** The mean of the latest probes, which stands in for a word that has had none. */
  private double usualHandoffShare;

  private long probedAt;

  SamplePolicy(HandoffCost handoffCost, long now) {
    this.handoffCost = handoffCost;
    forLoss = new StackBudget(Tuning.LOSS_PER_STACK_NANOS, Tuning.LOSS_PER_STACK_NANOS, now);
    forListing = new StackBudget(Tuning.LISTING_GAP_NANOS, 1, now);
    forListed = new StackBudget(Tuning.LISTING_GAP_NANOS, 1, now);
    probedAt = now - Tuning.PROBE_GAP_NANOS;
  }

  /**
   * Takes in a tick. If that gets no stack but its word has had one, the word counts it.
   *
   * @param neighbourShare the share of the writes to its cache line that go to another word
   * @return the operations that the tick's stack stands for, or 0 if it is to get none
   */
  @DontInline
  double offer(TrackedWord word, double operations, double neighbourShare, long now) {
    word.operationsSinceProbe += operations;
    double chanceOfEach = Math.max(byLoss(word, neighbourShare, now), byOperations(word, now));
    double chance = Math.min(1, operations * chanceOfEach);
    if (!word.hasStack()) {
      double credit = creditOfUnknownWords + chance;
      creditOfUnknownWords = credit < 1 ? credit : credit - 1;
      return credit < 1 ? 0 : operations / chance;
    }
    double credit = word.credit + chance;
    word.credit = credit < 1 ? credit : credit - 1;
    if (credit < 1) {
      word.add(operations);
    }
    return credit < 1 ? 0 : operations;
  }

  /** The budget that pays for a stack which {@link #offer} has asked for. */
  @DontInline
  StackBudget budgetFor(TrackedWord word, double neighbourShare, long now) {
    return byLoss(word, neighbourShare, now) >= byOperations(word, now)
        ? forLoss
        : calmBudgetOf(word);
  }

  private double byLoss(TrackedWord word, double neighbourShare, long now) {
    if (!word.hasStack() && word.handoffShare > 0 && forLoss.hasRoom(now)) {
      // Its probe has seen handoffs, which cannot be booked until it has a name.
      return 1;
    }
    double probed = Double.isNaN(word.handoffShare) ? usualHandoffShare : word.handoffShare;
    return Math.max(probed, neighbourShare) * handoffCost.nanos() / forLoss.quantum(now);
  }

  /**
   * A recent stack is good for some growth of its word's count. After that the site may have
   * changed.
   */
  private double byOperations(TrackedWord word, long now) {
    boolean isRecent = now - word.stackAt < Tuning.LISTING_GAP_NANOS;
    double covered = isRecent ? Tuning.MAX_GROWTH * word.operationsAtStack : 0;
    return 1 / Math.max(calmBudgetOf(word).quantum(now), covered);
  }

  /**
   * A word's first few writes are often unlike the rest, so their stacks do not count as a listing.
   */
  private StackBudget calmBudgetOf(TrackedWord word) {
    return word.operationsAtStack < Tuning.WARM_UP_OPERATIONS ? forListing : forListed;
  }

  /**
   * The budget for a stack beyond those that {@link #offer} asks for, or null if it has no room.
   */
  @Nullable StackBudget spareBudget(long now) {
    return forLoss.hasRoom(now) ? forLoss : null;
  }

  /**
   * Whether a tick that gets no stack is to be followed by a probe. Each word gets one in a gap at
   * most, and so do all words together that are written too seldom to lose anything.
   */
  boolean claimsProbe(TrackedWord word, long now) {
    if (now - word.probedAt < Tuning.PROBE_GAP_NANOS
        || (now - probedAt < Tuning.PROBE_GAP_NANOS
            && word.operationsSinceProbe < Tuning.BUSY_OPERATIONS_PER_PROBE)) {
      return false;
    }
    word.probedAt = now;
    probedAt = now;
    word.operationsSinceProbe = 0;
    return true;
  }

  /** Takes in the share of a probe's operations that followed another thread's. */
  void probed(TrackedWord word, double share) {
    word.handoffShare = Double.isNaN(word.handoffShare) ? share : (word.handoffShare + share) / 2;
    usualHandoffShare = (usualHandoffShare + share) / 2;
  }
}
