package dev.uncontend.repair;

import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.profile.decode.TransferCost;

/** What the repairs have done for one word or one field, or why they have not. */
public final class RepairStats {
  /** The figures that a report shows as they are. */
  public final StripingSummary.Builder figures = new StripingSummary.Builder();

  public boolean wasStriped;

  /** The adds made while several threads were adding. Only those would have been contended. */
  public long sharedAdds;

  /**
   * Bounds the saving. The cost of an add is learned just before striping, often from code that is
   * not yet compiled, and then overstates what a compiled add would lose.
   */
  public double mostSavedNanos;

  /** Why the last attempt to stripe an instance failed. */
  public Kind refusal = Kind.NONE;

  public void add(RepairStats other) {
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

  public void dropped(DropReason reason) {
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
