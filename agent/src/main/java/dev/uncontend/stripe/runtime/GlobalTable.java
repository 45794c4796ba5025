package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's one table of counters. Its array is a constant here, and the hot paths are handed it,
 * so that compiled code indexes it with no load of its address and no bounds check.
 */
public final class GlobalTable {
  /** Where every lookup must scan the table, it is kept short. */
  private static final int CAPACITY = Headers.areReadable() ? 1024 : 32;

  static final @Nullable StripedCounter[] PLACES = new StripedCounter[StripeTable.PLACES];

  public static final StripeTable TABLE = new StripeTable(PLACES, CAPACITY);

  private GlobalTable() {}
}
