package dev.uncontend.stripe;

import dev.uncontend.model.Obstacle.Kind;

/** Keeps a word unstriped after its stripes cost more than they saved, for longer each time. */
final class BackOff {
  static final long FIRST_NANOS = 100_000_000;
  static final long LONGEST_NANOS = 30_000_000_000L;

  private Kind reason = Kind.NONE;
  private long nanos;
  private long until;

  /** Stripes that lasted longer than the next wait would were worth having, so it starts afresh. */
  void begin(Kind why, long stripedNanos, long now) {
    long doubled = Math.min(LONGEST_NANOS, 2 * nanos);
    reason = why;
    nanos = stripedNanos > doubled ? FIRST_NANOS : Math.max(FIRST_NANOS, doubled);
    until = now + nanos;
  }

  /** Why the word must wait, or {@link Kind#NONE} if it need not. */
  Kind reasonAt(long now) {
    return now - until < 0 ? reason : Kind.NONE;
  }
}
