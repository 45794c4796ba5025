package dev.uncontend.stripe.ledger;

import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.StripingSummary;

/** What striping has done for one word or one field, or why it has not. */
public final class Figures {
  /** The figures that go into a report unchanged. */
  public final StripingSummary summary = new StripingSummary();

  /** The adds made while several threads were adding. Only those would have been contended. */
  public long sharedAdds;

  /** An upper bound on the time that the stripes have saved. */
  public double maxSavedNanos;

  public boolean wasStriped;

  /** The number of rounds in which the stripes took adds. */
  public long roundsStriped;

  /** The number of rounds in which the word was contended and was refused stripes. */
  private long roundsLeftAlone;

  /** Why it was last left alone. */
  public Kind refusal = Kind.NONE;

  public static Figures leftAlone(Kind reason) {
    Figures figures = new Figures();
    figures.refusal = reason;
    // Waiting for enough evidence is a normal step towards stripes, and so is not counted.
    figures.roundsLeftAlone = reason == Kind.NOT_CONTENDED_LONG_ENOUGH ? 0 : 1;
    figures.summary.capReached = reason == Kind.CAP_REACHED;
    return figures;
  }

  /** Whether stripes took no adds, or the word was left alone more often than it had stripes. */
  public boolean wasMostlyLeftAlone() {
    return summary.operations == 0 || roundsLeftAlone > roundsStriped;
  }

  void add(Figures other) {
    summary.add(other.summary.copy());
    sharedAdds += other.sharedAdds;
    maxSavedNanos += other.maxSavedNanos;
    wasStriped |= other.wasStriped;
    roundsStriped += other.roundsStriped;
    roundsLeftAlone += other.roundsLeftAlone;
    refusal = other.refusal == Kind.NONE ? refusal : other.refusal;
  }
}
