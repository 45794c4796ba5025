package dev.uncontend.repair.stripe;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.analysis.CostModel;
import dev.uncontend.config.Patterns;
import dev.uncontend.repair.DropReason;
import dev.uncontend.repair.LossTracker;
import dev.uncontend.repair.RepairEvents;
import dev.uncontend.repair.RepairStats;
import dev.uncontend.repair.stripe.runtime.StripeTable;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits every striped counter in each round. It folds the counter, reports what it did, and drops
 * it once it no longer needs stripes. That bounds how stale a raw read can be, and how long a dead
 * object is kept.
 */
final class Sweeper {
  private final StripeTable table;

  private final LossTracker losses;
  private final RepairEvents events;
  private final @Nullable ForceThrottle throttle;
  private final int cores;

  private final IdentityHashMap<StripedCounter, SweptCounter> sweptCounters =
      new IdentityHashMap<>();

  private long sweptAt;
  private boolean inTrial;

  /** A throttle means {@code force}. */
  Sweeper(
      StripeTable table,
      LossTracker losses,
      RepairEvents events,
      @Nullable ForceThrottle throttle,
      int cores,
      long now) {
    this.table = table;

    this.losses = losses;
    this.events = events;
    this.throttle = throttle;
    this.cores = cores;

    this.sweptAt = now;
  }

  /** With {@code ending}, all stripes have been dropped because the agent stops. */
  synchronized void sweep(long now, boolean ending) {
    List<SweptCounter> round = countersInTable(now);
    boolean full = table.isFull();
    for (SweptCounter swept : round) {
      visit(swept, full, now, ending);
    }
    if (throttle != null) {
      restIfFlooded(round, throttle, now);
    }
    report(round, now - sweptAt);
    sweptAt = now;
  }

  synchronized void setInTrial(boolean trial) {
    inTrial = trial;
  }

  synchronized void keepOnly(Patterns approved) {
    for (SweptCounter swept : countersInTable(System.nanoTime())) {
      if (!approved.matches(swept.counter.fieldName)) {
        drop(swept, DropReason.WITHDRAWN);
      }
    }
  }

  private List<SweptCounter> countersInTable(long now) {
    List<SweptCounter> round = new ArrayList<>();
    for (StripedCounter counter : table.counters()) {
      SweptCounter swept = sweptCounters.get(counter);
      if (swept == null) {
        swept = new SweptCounter(counter, throttle != null, now);
        sweptCounters.put(counter, swept);
      }
      round.add(swept);
    }
    return round;
  }

  private void visit(SweptCounter swept, boolean tableIsFull, long now, boolean ending) {
    // Asked first, so that the figures of a finished counter are its last.
    boolean finished = swept.counter.isFinished();
    swept.sweep(cores);
    if (finished) {
      remove(swept, now, ending);
      return;
    }

    boolean hadPaid = swept.retention.hasPaid();
    DropReason reason =
        inTrial
            ? swept.retention.reviewInTrial(swept.news.figures.operations, now)
            : swept.retention.review(
                swept.news.figures.operations, swept.writers, tableIsFull, now);
    if (!hadPaid && swept.retention.hasPaid()) {
      losses.judge(swept.site, true, now);
    }
    if (reason != null) {
      drop(swept, reason);
    }
  }

  private void drop(SweptCounter swept, DropReason reason) {
    swept.dropReason = reason;
    swept.counter.drop();
  }

  private void remove(SweptCounter swept, long now, boolean ending) {
    StripedCounter counter = swept.counter;
    if (counter.wasDroppedForReads()) {
      swept.news.dropped(DropReason.READS);
      losses.backOff(swept.word.key, now, now - swept.since);
    } else if (swept.dropReason != null) {
      swept.news.dropped(swept.dropReason);
    } else if (!ending) {
      swept.news.dropped(DropReason.UNSAFE);
    }
    if (!swept.retention.hasPaid()) {
      losses.judge(swept.site, false, now);
    }
    table.remove(counter);
    sweptCounters.remove(counter);
  }

  private void restIfFlooded(List<SweptCounter> round, ForceThrottle forced, long now) {
    long reads = 0;
    for (SweptCounter swept : round) {
      reads += swept.reads;
    }
    if (forced.beginsRest(reads, now - sweptAt, now)) {
      for (SweptCounter swept : round) {
        if (swept.reads * Stripes.breakEven(cores) > swept.news.figures.operations) {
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
      RepairStats news = swept.news;
      if (news.sharedAdds > 0) {
        news.mostSavedNanos =
            CostModel.mostSaved((double) nanos, swept.writers)
                * (double) news.sharedAdds
                / sharedAdds;
      }
      events.enter(swept.word, news);
    }
    events.enterSideBySide(sharedAdds > 0 ? nanos : 0);
  }
}
