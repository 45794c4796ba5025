package dev.uncontend.stripe;

import dev.uncontend.stripe.ledger.Figures;
import dev.uncontend.stripe.runtime.StripedCounter;
import org.jspecify.annotations.Nullable;

/**
 * The sweeper's record of one counter: what it has reported so far, and what the last round added.
 */
final class SweptCounter {
  final StripedCounter counter;
  final Candidate candidate;
  final long since;
  final RetentionPolicy retention;

  /** Why the sweeper dropped the stripes, if it did. */
  @Nullable DropReason dropReason;

  // These three are of the latest round.
  Figures news = new Figures();
  long reads;
  int writers;

  private long reportedAdds;
  private long reportedReads;
  private long reportedSettles;

  SweptCounter(StripedCounter counter, Candidate candidate, boolean forced, long now) {
    this.counter = counter;
    this.candidate = candidate;
    this.since = now;
    this.retention = new RetentionPolicy(forced, now);
  }

  /** Folds the counter, and works out what is new. */
  void sweep(int cores) {
    writers = Math.min(cores, counter.sweep());
    news = new Figures();
    news.wasStriped = true;
    news.summary.operations = counter.adds() - reportedAdds;
    news.summary.settles = counter.settles() - reportedSettles;
    news.summary.longestSettleNanos = counter.longestSettleNanos();
    news.roundsStriped = news.summary.operations > 0 ? 1 : 0;
    news.sharedAdds = writers > 1 ? news.summary.operations : 0;
    reads = counter.reads() - reportedReads;
    reportedAdds += news.summary.operations;
    reportedReads += reads;
    reportedSettles += news.summary.settles;
  }

  /** Why a finished counter's stripes ended, or null if the sweeper only paused or stopped them. */
  @Nullable DropReason whyDropped(boolean expected) {
    if (counter.wasDroppedForCost()) {
      return counter.overflows() > counter.reads() ? DropReason.LARGE_DELTAS : DropReason.READS;
    }
    return dropReason != null || expected ? dropReason : DropReason.UNSAFE;
  }
}
