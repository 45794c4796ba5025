package dev.uncontend.repair.owned;

/**
 * Keeps the time in barriers small, whatever the program reads. A read of owned cells cannot be
 * refused its barrier, so the budget works by not offering such cells while it is overdrawn.
 */
final class BarrierBudget {
  /** Of wall time. It leaves room under the promised 0.1% for the barrier that overdraws it. */
  private static final double SHARE = 0.0008;

  /** Tests should meet many barriers. */
  private static final double FORCED_SHARE = 0.02;

  /** What can be saved up, so that one slow barrier does not cost seconds of speed. */
  private static final double MOST_SAVED_NANOS = 20e6;

  /** After a read of owned cells the rest of a scrape may follow, and must find none. */
  private static final long SCRAPE_GAP_NANOS = 15_000_000;

  /** With a round's delay, this keeps a raw read of an owned counter under a second old. */
  private static final long SWEEP_NANOS = 950_000_000;

  private final boolean forced;
  private double savedNanos = MOST_SAVED_NANOS;
  private long spentNanos;
  private long updatedAt;
  private long scrapeEndsAt;
  private long foldedAt;

  BarrierBudget(boolean forced, long now) {
    this.forced = forced;
    updatedAt = now;
    scrapeEndsAt = now;
    foldedAt = now;
  }

  /** Takes in the time that all barriers have taken so far. */
  void update(long totalBarrierNanos, long now) {
    double earned = (double) (now - updatedAt) * (forced ? FORCED_SHARE : SHARE);
    savedNanos =
        Math.min(MOST_SAVED_NANOS, savedNanos + earned) - (double) (totalBarrierNanos - spentNanos);
    spentNanos = totalBarrierNanos;
    updatedAt = now;
  }

  /** Notes that a counter which had owned cells was read. */
  void scraped(long now) {
    scrapeEndsAt = forced ? now : now + SCRAPE_GAP_NANOS;
  }

  boolean allowsOwnedCells(long now) {
    return savedNanos > 0 && now - scrapeEndsAt >= 0;
  }

  /** Whether the sweeper must close the owned cells now, to bound how stale a real field is. */
  boolean isSweepDue(boolean anyOwned, long now) {
    boolean due = anyOwned && now - foldedAt >= SWEEP_NANOS;
    foldedAt = due || !anyOwned ? now : foldedAt;
    return due;
  }
}
