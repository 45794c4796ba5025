package dev.uncontend.stripe;

/**
 * Keeps {@code force} within a few times the program's own speed. A counter that is read after
 * every add is thirty times slower with stripes, so such counters have them for one round in ten.
 */
final class ForceThrottle {
  /** At about a microsecond for a contended settle, this many take a fifth of a core. */
  private static final double MOST_SETTLES_PER_SECOND = 200_000;

  /** A few reads in a very short round are no flood. */
  private static final long FEW_READS = 2000;

  private static final long REST_NANOS = 90_000_000;

  private volatile long restEndsAt;

  ForceThrottle(long now) {
    restEndsAt = now;
  }

  /** Takes in a round's reads of all counters, and returns whether a rest begins. */
  boolean beginsRest(long reads, long roundNanos, long now) {
    boolean flood =
        reads > FEW_READS && (double) reads > MOST_SETTLES_PER_SECOND * (double) roundNanos / 1e9;
    if (flood) {
      restEndsAt = now + REST_NANOS;
    }
    return flood;
  }

  /** Whether no counter may be given stripes now. */
  boolean isResting(long now) {
    return now - restEndsAt < 0;
  }
}
