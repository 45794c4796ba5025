package dev.uncontend.stripe;

import dev.uncontend.model.Obstacle.Kind;

/**
 * Holds off new stripes for a while after stripes have cost more than they saved. The wait doubles
 * with each such failure, up to a limit.
 */
final class BackOff {
  private final long minNanos;
  private final long maxNanos;

  private Kind reason = Kind.NONE;
  private long waitNanos;
  private long waitEndsAt;

  BackOff(long minNanos, long maxNanos) {
    this.minNanos = minNanos;
    this.maxNanos = maxNanos;
  }

  /**
   * Begins a wait. Stripes that lasted longer than the doubled wait were worth having, so the wait
   * then returns to its minimum.
   */
  void begin(Kind why, long stripedNanos, long now) {
    long doubled = Math.min(maxNanos, 2 * waitNanos);
    reason = why;
    waitNanos = stripedNanos > doubled ? minNanos : Math.max(minNanos, doubled);
    waitEndsAt = now + waitNanos;
  }

  /** Why stripes must wait at this time, or {@link Kind#NONE} if they need not. */
  Kind reasonAt(long now) {
    return now - waitEndsAt < 0 ? reason : Kind.NONE;
  }
}
