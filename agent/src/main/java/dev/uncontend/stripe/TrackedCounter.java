package dev.uncontend.stripe;

import dev.uncontend.stripe.ledger.Figures;
import dev.uncontend.stripe.runtime.StripedCounter;
import org.jspecify.annotations.Nullable;

/**
 * The sweeper's record of one striped counter. It works out what the counter did in each round, and
 * decides when the counter no longer needs its stripes.
 */
final class TrackedCounter {
  /** A counter is dropped if it takes no adds, or too few shared adds, for this long. */
  private static final long REVIEW_NANOS = 1_000_000_000;

  /** Fewer shared adds than this in a review period cannot cost a noticeable share of a core. */
  private static final long MIN_SHARED_ADDS = 10_000;

  /** Under {@code force}, a full table drops a counter that has been idle for this long. */
  private static final long EVICTION_NANOS = 100_000_000;

  final StripedCounter counter;
  final Candidate candidate;
  final long stripedAt;

  // What the counter did in the latest round.
  Figures delta = new Figures();
  long reads;
  int writers;

  // The counter's totals as of the latest round.
  private long totalAdds;
  private long totalReads;
  private long totalSettles;

  private long lastAddAt;
  private long reviewedAt;
  private long sharedAddsSinceReview;

  /** Non-null once {@link #drop} has been called. */
  private @Nullable DropReason dropReason;

  TrackedCounter(StripedCounter counter, Candidate candidate, long now) {
    this.counter = counter;
    this.candidate = candidate;
    this.stripedAt = now;
    this.lastAddAt = now;
    this.reviewedAt = now;
  }

  /** Folds the counter, and works out what it has done since the previous round. */
  void sweep(int cores) {
    writers = Math.min(cores, counter.sweep());
    delta = new Figures();
    delta.wasStriped = true;
    delta.summary.operations = counter.adds() - totalAdds;
    delta.summary.settles = counter.settles() - totalSettles;
    delta.summary.longestSettleNanos = counter.longestSettleNanos();
    delta.roundsStriped = delta.summary.operations > 0 ? 1 : 0;
    delta.sharedAdds = writers > 1 ? delta.summary.operations : 0;
    reads = counter.reads() - totalReads;
    totalAdds += delta.summary.operations;
    totalReads += reads;
    totalSettles += delta.summary.settles;
  }

  /** Drops the stripes if the latest {@link #sweep} shows them idle or no longer contended. */
  void dropIfUnneeded(boolean forced, boolean tableIsFull, long now) {
    if (delta.summary.operations == 0) {
      if (forced && tableIsFull && now - lastAddAt > EVICTION_NANOS) {
        drop(DropReason.EVICTED);
      } else if (now - lastAddAt > REVIEW_NANOS) {
        drop(DropReason.IDLE);
      }
      return;
    }
    lastAddAt = now;
    sharedAddsSinceReview += delta.sharedAdds;
    if (now - reviewedAt > REVIEW_NANOS) {
      if (!forced && sharedAddsSinceReview < MIN_SHARED_ADDS) {
        drop(DropReason.CONTENTION_ENDED);
      }
      reviewedAt = now;
      sharedAddsSinceReview = 0;
    }
  }

  void drop(DropReason reason) {
    dropReason = reason;
    counter.drop();
  }

  /**
   * Why a finished counter lost its stripes, or null if that was only for a pause or a stop.
   *
   * @param pausedOrStopped whether a trial or a stop has just dropped all stripes
   */
  @Nullable DropReason whyDropped(boolean pausedOrStopped) {
    if (counter.wasDroppedForCost()) {
      return counter.overflows() > counter.reads() ? DropReason.LARGE_DELTAS : DropReason.READS;
    }
    return dropReason != null || pausedOrStopped ? dropReason : DropReason.UNSAFE;
  }
}
