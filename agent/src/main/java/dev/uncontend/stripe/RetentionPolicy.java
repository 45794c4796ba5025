package dev.uncontend.stripe;

import org.jspecify.annotations.Nullable;

/** Decides when one counter no longer needs its stripes. */
final class RetentionPolicy {
  static final long REVIEW_NANOS = 1_000_000_000;

  /** Fewer adds than this in a review period cannot cost a noticeable share of a core. */
  static final long FEW_ADDS = 10_000;

  /** Under {@code force} a full table makes room sooner, but never at a busy counter's expense. */
  static final long EVICTION_NANOS = 100_000_000;

  private final boolean forced;
  private long activeAt;
  private long reviewedAt;
  private long sharedSinceReview;

  RetentionPolicy(boolean forced, long now) {
    this.forced = forced;
    activeAt = now;
    reviewedAt = now;
  }

  /** Takes in one round, and returns a reason to drop the stripes or null to keep them. */
  @Nullable DropReason review(long adds, int writers, boolean tableIsFull, long now) {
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
