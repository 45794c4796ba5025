package dev.uncontend.profile.sample.runtime;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the ticks that get a probe, and those that get a stack.
 *
 * <p>Probes are cheap, and each busy word gets one in every window. They show what share of a
 * word's operations are handoffs, and so what time it loses. Stacks are expensive, and are taken in
 * proportion to that loss. A few more are taken in proportion to operations, so that the report
 * also lists the busy words that lose nothing.
 *
 * <p>Counts follow the method known as sample-and-hold. A word's first stack stands for its own
 * tick divided by the chance that it had. From then on all its ticks are counted, with no stack, so
 * that the counts of a busy word are precise however few stacks there are. Ticks earn credit
 * towards a stack, which is far steadier than flipping a coin for each.
 *
 * <p>Races are harmless. They make a rate less exact, but a sample's weight always matches its
 * chance.
 */
final class SamplePolicy {
  private final HandoffCost handoffCost;
  private final StackBudget forLoss;
  private final StackBudget forNewWords;

  /**
   * Words that are listed already have their own budget, so that they cannot crowd out new ones.
   */
  private final StackBudget forKnownWords;

  /** The credit of all words that have had no stack. Most of those are never seen again. */
  private double creditOfUnknownWords;

  /** A moving average over all probes, which is assumed for a word that has had no probe. */
  private double recentHandoffShare;

  private long probedAt;

  SamplePolicy(HandoffCost handoffCost, long now) {
    this.handoffCost = handoffCost;
    forLoss = new StackBudget(Tuning.LOSS_PER_STACK_NANOS, Tuning.LOSS_PER_STACK_NANOS, now);
    forNewWords = new StackBudget(Tuning.LISTING_GAP_NANOS, 1, now);
    forKnownWords = new StackBudget(Tuning.LISTING_GAP_NANOS, 1, now);
    probedAt = now - Tuning.PROBE_GAP_NANOS;
  }

  /**
   * Decides whether a tick gets a stack. If it does not, and its word has had a stack before, its
   * operations are added to the word's unreported ones.
   *
   * @param neighbourShare the share of the writes to its cache line that go to another word
   * @return the operations that the tick's stack stands for, or 0 if it is to get none
   */
  @DontInline
  double offer(TrackedWord word, double operations, double neighbourShare, long now) {
    word.operationsSinceProbe += operations;
    double chanceOfEach =
        Math.max(chanceByLoss(word, neighbourShare, now), chanceByOperations(word, now));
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
    return chanceByLoss(word, neighbourShare, now) >= chanceByOperations(word, now)
        ? forLoss
        : listingBudgetOf(word);
  }

  private double chanceByLoss(TrackedWord word, double neighbourShare, long now) {
    if (!word.hasStack() && word.handoffShare > 0 && forLoss.hasRoom(now)) {
      // A probe has seen handoffs, and they cannot be reported until a stack names the field.
      return 1;
    }
    double probed = Double.isNaN(word.handoffShare) ? recentHandoffShare : word.handoffShare;
    return Math.max(probed, neighbourShare) * handoffCost.nanos() / forLoss.quantum(now);
  }

  /**
   * After a recent stack, the next can wait until the word's count has grown several times over. By
   * then most of its writes may come from another site.
   */
  private double chanceByOperations(TrackedWord word, long now) {
    boolean isRecent = now - word.stackAt < Tuning.LISTING_GAP_NANOS;
    double covered = isRecent ? Tuning.MAX_GROWTH_BETWEEN_STACKS * word.operationsAtStack : 0;
    return 1 / Math.max(listingBudgetOf(word).quantum(now), covered);
  }

  /** A word counts as new until it has had a stack after its first, often untypical, writes. */
  private StackBudget listingBudgetOf(TrackedWord word) {
    return word.operationsAtStack < Tuning.WARM_UP_OPERATIONS ? forNewWords : forKnownWords;
  }

  /**
   * The budget for a stack beyond those that {@link #offer} asks for, or null if it has no room.
   */
  @Nullable StackBudget spareBudget(long now) {
    return forLoss.hasRoom(now) ? forLoss : null;
  }

  /**
   * Whether a tick that gets no stack is to be followed by a probe. A word gets at most one in each
   * {@link Tuning#PROBE_GAP_NANOS}. The words that are written too seldom to lose anything get one
   * between them.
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

  /** Records the share of a probe's operations that followed another thread's. */
  void probed(TrackedWord word, double share) {
    word.handoffShare = Double.isNaN(word.handoffShare) ? share : (word.handoffShare + share) / 2;
    recentHandoffShare = (recentHandoffShare + share) / 2;
  }
}
