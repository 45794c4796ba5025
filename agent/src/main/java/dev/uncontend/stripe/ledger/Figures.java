package dev.uncontend.stripe.ledger;

import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.StripingSummary;

/** What striping has done for one word or one field, or why it has not. */
public final class Figures {
  /** The figures that a report shows as they are. */
  public final StripingSummary.Builder summary = new StripingSummary.Builder();

  /** The adds made while several threads were adding. Only those would have been contended. */
  public long sharedAdds;

  /** An upper bound on the time that the stripes have saved. */
  public double mostSavedNanos;

  public boolean wasStriped;

  /** In how many of the keeper's rounds stripes took adds. */
  public long roundsStriped;

  /** In how many it was found contended, and was left alone. */
  public long roundsLeftAlone;

  /** Why it was last left alone. */
  public Kind refusal = Kind.NONE;

  public static Figures leftAlone(Kind reason) {
    Figures figures = new Figures();
    figures.refusal = reason;
    // Stripes that come once there is enough evidence make up for the wait.
    figures.roundsLeftAlone = reason == Kind.NOT_CONTENDED_LONG_ENOUGH ? 0 : 1;
    figures.summary.capReached = reason == Kind.CAP_REACHED;
    return figures;
  }

  void add(Figures other) {
    summary.add(other.summary.build());
    sharedAdds += other.sharedAdds;
    mostSavedNanos += other.mostSavedNanos;
    wasStriped |= other.wasStriped;
    roundsStriped += other.roundsStriped;
    roundsLeftAlone += other.roundsLeftAlone;
    refusal = other.refusal == Kind.NONE ? refusal : other.refusal;
  }
}
