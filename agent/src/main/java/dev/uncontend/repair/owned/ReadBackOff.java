package dev.uncontend.repair.owned;

/**
 * Decides whether one counter is read seldom enough for owned cells. It must go unread for a spell
 * first, and the spell grows each time that a read ends the cells before they have paid for it.
 */
final class ReadBackOff {
  /** Shorter than a round, so that a new counter need only pass one round unread. */
  private static final long FIRST_NANOS = 5_000_000;

  private static final long LONGEST_NANOS = 30_000_000_000L;
  private static final int GROWTH = 4;

  /** Owned cells that lasted this long were worth their barrier. */
  private static final long WORTHWHILE_NANOS = 250_000_000;

  private long spell = FIRST_NANOS;
  private long readAt;
  private boolean owned;
  private long ownedSince;

  ReadBackOff(long now) {
    readAt = now;
  }

  /** Notes a read, and returns whether it is the first since the counter was given owned cells. */
  boolean read(long now) {
    readAt = now;
    boolean first = owned;
    if (first) {
      spell =
          now - ownedSince < WORTHWHILE_NANOS
              ? Math.min(LONGEST_NANOS, GROWTH * spell)
              : FIRST_NANOS;
      owned = false;
    }
    return first;
  }

  boolean hasPassed(long now) {
    return now - readAt >= spell;
  }

  /** Notes an offer of owned cells. One that follows another counter's barrier changes nothing. */
  void offered(long now) {
    ownedSince = owned ? ownedSince : now;
    owned = true;
  }
}
