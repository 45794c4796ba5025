package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's one table of counters. Its array is also a constant here, which the hot paths get as an
 * argument. Compiled code can then index it without loading its address or checking its bounds.
 */
public final class GlobalTable {
  /** If object headers cannot be read, every lookup scans the table, so it must be small. */
  private static final int CAPACITY = Headers.areReadable() ? 1024 : 32;

  static final @Nullable StripedCounter[] SLOTS = new StripedCounter[StripeTable.SLOTS];

  public static final StripeTable TABLE = new StripeTable(SLOTS, CAPACITY);

  private GlobalTable() {}
}
