package dev.uncontend.stripe;

import dev.uncontend.collect.TransferCost;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.StripingSummary;

/** What striping has done for one counter or one field, or why it has not. */
final class StripingLog {
  /** The figures that a report shows as they are. */
  final StripingSummary.Builder figures = new StripingSummary.Builder();

  boolean wasStriped;

  /** The adds made while several threads were adding. Only those would have been contended. */
  long sharedAdds;

  /**
   * Bounds the saving. The cost of an add is learned just before striping, often from code that is
   * not yet compiled, and then overstates what a compiled add would lose.
   */
  double mostSavedNanos;

  /** Why the last attempt to stripe an instance failed. */
  Kind refusal = Kind.NONE;

  void add(StripingLog other) {
    figures.add(other.figures.build());
    wasStriped |= other.wasStriped;
    sharedAdds += other.sharedAdds;
    mostSavedNanos += other.mostSavedNanos;
    refusal = other.refusal == Kind.NONE ? refusal : other.refusal;
  }

  /**
   * Enters writes that were skipped, each of which would have moved the cache line at most once.
   */
  void addSkipped(double writes) {
    figures.skipped += Math.round(writes);
    sharedAdds += Math.round(writes);
    mostSavedNanos += writes * TransferCost.ASSUMED_NANOS;
  }

  void dropped(DropReason reason) {
    figures.drops.put(reason.key, figures.drops.getOrDefault(reason.key, 0L) + 1);
    figures.capReached |= reason == DropReason.EVICTED;
  }

  boolean wasDropped(DropReason reason) {
    return figures.drops.containsKey(reason.key);
  }

  StripingSummary summary(int instances, double savedPerAdd) {
    StripingSummary.Builder summary = new StripingSummary.Builder().add(figures.build());
    summary.instances = instances;
    summary.savedNanos = Math.round(Math.min(mostSavedNanos, (double) sharedAdds * savedPerAdd));
    return summary.build();
  }
}
