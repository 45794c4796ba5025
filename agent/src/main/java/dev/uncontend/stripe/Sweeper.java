package dev.uncontend.stripe;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.analysis.CostModel;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.naming.NamedWord;
import dev.uncontend.stripe.ledger.Figures;
import dev.uncontend.stripe.ledger.Ledger;
import dev.uncontend.stripe.runtime.Sighting;
import dev.uncontend.stripe.runtime.StripeTable;
import dev.uncontend.stripe.runtime.StripedCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Visits every striped counter in each round. It folds the counter, reports what it did, and drops
 * it once it no longer needs stripes. That bounds how stale a raw read can be, and how long a dead
 * object is kept. The keeper's lock guards it.
 */
final class Sweeper {
  /** While this is set, no counter is dropped for doing too little. */
  boolean inTrial;

  private final StripeTable table;
  private final Ledger ledger;
  private final Function<Sighting, Candidate> candidates;
  private final int cores;

  /** Non-null only in force mode. */
  private final @Nullable ForceThrottle throttle;

  private final Map<StripedCounter, SweptCounter> records = new HashMap<>();
  private long sweptAt;

  /** The function gives the candidate of a counter that an add has made for itself. */
  Sweeper(
      StripeTable table,
      Ledger ledger,
      Function<Sighting, Candidate> candidates,
      @Nullable ForceThrottle throttle,
      int cores,
      long now) {
    this.table = table;
    this.ledger = ledger;
    this.candidates = candidates;
    this.throttle = throttle;
    this.cores = cores;
    this.sweptAt = now;
  }

  /** With {@code dropsExpected}, all stripes have been dropped for a pause or a stop. */
  void sweep(long now, boolean dropsExpected) {
    List<SweptCounter> round = counters(now);
    boolean full = table.isFull();
    for (SweptCounter swept : round) {
      // Asked first, so that the figures of a finished counter are its last.
      boolean finished = swept.counter.isFinished();
      swept.sweep(cores);
      if (finished) {
        remove(swept, swept.whyDropped(dropsExpected), now);
      } else if (!inTrial) {
        drop(
            swept, swept.retention.review(swept.news.summary.operations, swept.writers, full, now));
      }
    }
    if (throttle != null) {
      restIfFlooded(round, throttle, now);
    }
    report(round, now - sweptAt);
    sweptAt = now;
  }

  /** Drops the stripes of each field that these patterns do not match. */
  void keepOnly(Patterns approved, long now) {
    for (SweptCounter swept : counters(now)) {
      NamedWord named = swept.candidate.account.named();
      if (named != null && !approved.matches(named.field.name)) {
        drop(swept, DropReason.WITHDRAWN);
      }
    }
  }

  /** The record of each counter in the table. */
  List<SweptCounter> counters(long now) {
    List<SweptCounter> round = new ArrayList<>();
    for (StripedCounter counter : table.counters()) {
      SweptCounter swept = records.get(counter);
      if (swept == null) {
        Object origin = Objects.requireNonNull(counter.origin);
        Candidate candidate =
            origin instanceof Sighting ? candidates.apply((Sighting) origin) : (Candidate) origin;
        swept = new SweptCounter(counter, candidate, throttle != null, now);
        counter.origin = null;
        records.put(counter, swept);
        ledger.setActive(candidate.account, true);
      }
      round.add(swept);
    }
    return round;
  }

  private static void drop(SweptCounter swept, @Nullable DropReason reason) {
    if (reason != null) {
      swept.dropReason = reason;
      swept.counter.drop();
    }
  }

  private void remove(SweptCounter swept, @Nullable DropReason reason, long now) {
    if (reason != null) {
      swept.news.summary.drops.put(reason.key, 1L);
      swept.news.summary.capReached = reason == DropReason.EVICTED;
      if (reason.obstacle != Kind.NONE) {
        swept.news.refusal = reason.obstacle;
        swept.candidate.backOff.begin(reason.obstacle, now - swept.since, now);
      }
    }
    table.remove(swept.counter);
    records.remove(swept.counter);
    ledger.setActive(swept.candidate.account, reason == null && inTrial);
  }

  private void restIfFlooded(List<SweptCounter> round, ForceThrottle forced, long now) {
    long reads = 0;
    for (SweptCounter swept : round) {
      reads += swept.reads;
    }
    if (forced.beginsRest(reads, now - sweptAt, now)) {
      for (SweptCounter swept : round) {
        if (swept.reads * Stripes.breakEven(cores) > swept.news.summary.operations) {
          drop(swept, DropReason.READS);
        }
      }
    }
  }

  /** The same threads may write several counters, so these share one bound on their saving. */
  private void report(List<SweptCounter> round, long nanos) {
    double sharedAdds = 0;
    for (SweptCounter swept : round) {
      sharedAdds += (double) swept.news.sharedAdds;
    }
    for (SweptCounter swept : round) {
      Figures news = swept.news;
      if (news.sharedAdds > 0) {
        news.mostSavedNanos =
            CostModel.mostSaved((double) nanos, swept.writers)
                * (double) news.sharedAdds
                / sharedAdds;
      }
      ledger.enter(swept.candidate.account, news);
    }
    if (sharedAdds > 0) {
      ledger.enterSideBySide(nanos);
    }
  }
}
