package dev.uncontend.repair.stripe;

import dev.uncontend.repair.DropReason;
import org.jspecify.annotations.Nullable;

/** Decides when one counter no longer needs its stripes. */
final class RetentionPolicy {
  private static final long REVIEW_NANOS = 1_000_000_000;

  /** Fewer adds than this in a review period cannot cost a noticeable share of a core. */
  private static final long FEW_ADDS = 10_000;

  /** Under {@code force} a full table makes room sooner, but never at a busy counter's expense. */
  private static final long EVICTION_NANOS = 100_000_000;

  /** New stripes that take fewer adds than this on probation were made for a passing object. */
  private static final long FEW_ADDS_ON_PROBATION = 100;

  private static final long PROBATION_NANOS = 100_000_000;

  private final boolean forced;
  private final long createdAt;
  private long addsSoFar;
  private long activeAt;
  private long reviewedAt;
  private long sharedSinceReview;

  RetentionPolicy(boolean forced, long now) {
    this.forced = forced;
    createdAt = now;
    activeAt = now;
    reviewedAt = now;
  }

  /** Whether the stripes have taken enough adds to have been worth making. */
  boolean hasPaid() {
    return addsSoFar >= FEW_ADDS_ON_PROBATION;
  }

  /**
   * As {@link #review}, while a trial sends all adds to one cell for half of the time. Only a dead
   * counter loses them.
   */
  @Nullable DropReason reviewInTrial(long adds, long now) {
    addsSoFar += adds;
    activeAt = adds > 0 ? now : activeAt;
    reviewedAt = now;
    sharedSinceReview = 0;
    return now - activeAt > 3 * REVIEW_NANOS ? DropReason.IDLE : null;
  }

  /** Takes in one round, and returns a reason to drop the stripes or null to keep them. */
  @Nullable DropReason review(long adds, int writers, boolean tableIsFull, long now) {
    addsSoFar += adds;
    if (!forced && !hasPaid() && now - createdAt > PROBATION_NANOS) {
      return DropReason.IDLE;
    }
    if (adds == 0) {
      if (forced && tableIsFull && now - activeAt > EVICTION_NANOS) {
        return DropReason.EVICTED;
      }
      return now - activeAt > REVIEW_NANOS ? DropReason.IDLE : null;
    }
    activeAt = now;
    sharedSinceReview += writers > 1 ? adds : 0;
    if (now - reviewedAt <= REVIEW_NANOS) {
      return null;
    }
    boolean ended = !forced && sharedSinceReview < FEW_ADDS;
    reviewedAt = now;
    sharedSinceReview = 0;
    return ended ? DropReason.CONTENTION_ENDED : null;
  }
}
