package dev.uncontend.stripe;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.analysis.CostModel;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.naming.NamedWord;
import dev.uncontend.stripe.ledger.Figures;
import dev.uncontend.stripe.ledger.Ledger;
import dev.uncontend.stripe.runtime.ObservedAdd;
import dev.uncontend.stripe.runtime.StripeTable;
import dev.uncontend.stripe.runtime.StripedCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Visits every striped counter in each round. It folds the counter, records what it did, and drops
 * its stripes once they are no longer needed. That limits how stale a raw read can be, and how long
 * an unused object is kept alive. The controller's lock guards it.
 */
final class Sweeper {
  /** At about a microsecond for each contended settle, this many reads take a fifth of a core. */
  private static final double MAX_FORCED_READS_PER_SECOND = 200_000;

  /** With fewer reads, their rate means little, since the round may have been very short. */
  private static final long MIN_READS_FOR_A_RATE = 2000;

  private static final long FORCE_BACK_OFF_NANOS = 90_000_000;

  /**
   * Keeps a program under {@code force} within a few times its own speed. A counter that is read
   * after every add is thirty times slower with stripes. So after a round with too many reads, no
   * new word gets stripes for a fixed time.
   */
  final BackOff forceBackOff = new BackOff(FORCE_BACK_OFF_NANOS, FORCE_BACK_OFF_NANOS);

  /** While this is set, no counter is dropped for being idle or uncontended. */
  boolean inTrial;

  private final StripeTable table;
  private final Ledger ledger;
  private final Selector selector;
  private final boolean forced;
  private final int cores;
  private final Map<StripedCounter, TrackedCounter> records = new HashMap<>();
  private long sweptAt;

  Sweeper(
      StripeTable table, Ledger ledger, Selector selector, boolean forced, int cores, long now) {
    this.table = table;
    this.ledger = ledger;
    this.selector = selector;
    this.forced = forced;
    this.cores = cores;
    this.sweptAt = now;
  }

  /** Runs one round. With {@code pausedOrStopped}, a trial or a stop has dropped all stripes. */
  void sweep(long now, boolean pausedOrStopped) {
    List<TrackedCounter> counters = counters(now);
    boolean tableIsFull = table.isFull();
    for (TrackedCounter tracked : counters) {
      // This is read before the sweep, so that the sweep gets a finished counter's final figures.
      boolean finished = tracked.counter.isFinished();
      tracked.sweep(cores);
      if (finished) {
        remove(tracked, tracked.whyDropped(pausedOrStopped), now);
      } else if (!inTrial) {
        tracked.dropIfUnneeded(forced, tableIsFull, now);
      }
    }
    if (forced) {
      backOffIfReadTooOften(counters, now);
    }
    recordFigures(counters, now - sweptAt);
    sweptAt = now;
  }

  /** Drops the stripes of each field that these patterns do not match. */
  void keepOnly(Patterns approved, long now) {
    for (TrackedCounter tracked : counters(now)) {
      NamedWord named = tracked.candidate.named();
      if (named != null && !approved.matches(named.field.name)) {
        tracked.drop(DropReason.WITHDRAWN);
      }
    }
  }

  /** The record of each counter in the table. A counter that is new gets its record here. */
  List<TrackedCounter> counters(long now) {
    List<TrackedCounter> counters = new ArrayList<>();
    for (StripedCounter counter : table.counters()) {
      TrackedCounter tracked = records.get(counter);
      if (tracked == null) {
        // Under force, an add may have made the counter itself, before there was a candidate.
        Object origin = Objects.requireNonNull(counter.origin);
        Candidate candidate =
            origin instanceof ObservedAdd
                ? selector.candidateOf((ObservedAdd) origin)
                : (Candidate) origin;
        tracked = new TrackedCounter(counter, candidate, now);
        counter.origin = null;
        records.put(counter, tracked);
        ledger.setActive(candidate, true);
      }
      counters.add(tracked);
    }
    return counters;
  }

  private void remove(TrackedCounter tracked, @Nullable DropReason reason, long now) {
    if (reason != null) {
      tracked.delta.summary.drops.put(reason.key, 1L);
      tracked.delta.summary.capReached = reason == DropReason.EVICTED;
      if (reason.obstacle != Kind.NONE) {
        tracked.delta.refusal = reason.obstacle;
        tracked.candidate.backOff.begin(reason.obstacle, now - tracked.stripedAt, now);
      }
    }
    table.remove(tracked.counter);
    records.remove(tracked.counter);
    ledger.setActive(tracked.candidate, reason == null && inTrial);
  }

  private void backOffIfReadTooOften(List<TrackedCounter> counters, long now) {
    long reads = 0;
    for (TrackedCounter tracked : counters) {
      reads += tracked.reads;
    }
    double seconds = (double) (now - sweptAt) / 1e9;
    if (reads <= MIN_READS_FOR_A_RATE || (double) reads <= MAX_FORCED_READS_PER_SECOND * seconds) {
      return;
    }
    forceBackOff.begin(Kind.READ_TOO_OFTEN, 0, now);
    for (TrackedCounter tracked : counters) {
      if (tracked.reads * Stripes.breakEven(cores) > tracked.delta.summary.operations) {
        tracked.drop(DropReason.READS);
      }
    }
  }

  /**
   * The same threads may write several counters, so the upper bound on the time saved in this round
   * is divided among the counters in proportion to their shared adds.
   */
  private void recordFigures(List<TrackedCounter> counters, long roundNanos) {
    double sharedAdds = 0;
    for (TrackedCounter tracked : counters) {
      sharedAdds += (double) tracked.delta.sharedAdds;
    }
    for (TrackedCounter tracked : counters) {
      Figures delta = tracked.delta;
      if (delta.sharedAdds > 0) {
        double share = (double) delta.sharedAdds / sharedAdds;
        delta.maxSavedNanos = share * CostModel.maxSavedNanos((double) roundNanos, tracked.writers);
      }
      ledger.record(tracked.candidate, delta);
    }
    if (sharedAdds > 0) {
      ledger.addParallelTime(roundNanos);
    }
  }
}
