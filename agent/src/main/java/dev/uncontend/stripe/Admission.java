package dev.uncontend.stripe;

import dev.uncontend.collect.Observation;
import dev.uncontend.collect.ProbeReading;
import dev.uncontend.collect.TransferCost;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.stripe.Inflater;
import dev.uncontend.runtime.stripe.Inflation;
import org.jspecify.annotations.Nullable;

/** Gives stripes to the sampled words that deserve them. The options have already allowed each. */
final class Admission {
  private final Inflater inflater;
  private final Candidates candidates;
  private final Journal journal;
  private final @Nullable ForcedPace pace;
  private final TransferCost transferCost = new TransferCost();

  /** With a pace, every word is striped, contended or not. */
  Admission(Inflater inflater, Candidates candidates, Journal journal, @Nullable ForcedPace pace) {
    this.inflater = inflater;
    this.candidates = candidates;
    this.journal = journal;
    this.pace = pace;
  }

  /** Takes in the sample of a redirected add. One thread at a time may call it. */
  void consider(Sample sample) {
    long word = Observation.wordOf(sample.target, sample.part);
    boolean deserves =
        pace == null
            ? candidates.isWorthStriping(word, lostNanos(sample), sample.nanos)
            : !pace.isResting(System.nanoTime());
    if (!deserves) {
      return;
    }
    Inflation outcome = inflater.inflate(sample.atomic, sample.target, sample.frames);
    if (outcome == Inflation.STRIPED) {
      candidates.striped(word, sample.nanos);
    } else if (outcome != Inflation.UNAVAILABLE && !journal.hasBacklog()) {
      StripingLog news = new StripingLog();
      news.refusal = refusalOf(outcome);
      news.figures.capReached = outcome == Inflation.FULL;
      journal.enter(new Subject(sample.atomic, sample.target, sample.frames), news);
    }
  }

  private double lostNanos(Sample sample) {
    ProbeReading probe = ProbeReading.await(sample.probe, transferCost);
    return probe != null && probe.showsContention()
        ? sample.weight * probe.transferShare() * transferCost.nanos()
        : 0;
  }

  private static Kind refusalOf(Inflation outcome) {
    if (outcome == Inflation.FULL) {
      return Kind.CAP_REACHED;
    }
    if (outcome == Inflation.CLONEABLE) {
      return Kind.CLONEABLE;
    }
    return outcome == Inflation.SHIELDED ? Kind.LISTED_BY_NOSTRIPE : Kind.RAW_ACCESS;
  }
}
