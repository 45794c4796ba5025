package dev.uncontend.runtime.stripe;

import org.jspecify.annotations.Nullable;

/**
 * The JVM's one table of counters and its one set of owned cells. Their arrays are constants here,
 * and the hot paths are handed them, so that compiled code indexes them with no load of their
 * address and no bounds check.
 */
public final class Globals {
  private static final int SLOT_COUNT = 1 << 15;

  /** Where every lookup must scan the table, it is kept short. */
  private static final int CAPACITY = Headers.areReadable() ? 1024 : 32;

  static final @Nullable StripedCounter[] PLACES = new StripedCounter[StripeTable.PLACES];
  static final OwnedCell[] SLOTS = new OwnedCell[SLOT_COUNT];

  public static final StripeTable TABLE = new StripeTable(PLACES, CAPACITY);
  public static final Ownership OWNERSHIP = new Ownership(SLOTS);

  private Globals() {}
}
