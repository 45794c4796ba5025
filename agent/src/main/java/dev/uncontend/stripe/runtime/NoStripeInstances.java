package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.JdkInternals;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The atomics that a field under {@code nostripe} has held. Rewritten code reports each value that
 * it reads from or writes to such a field, so the instance is safe whichever field later adds to
 * it.
 *
 * <p>Only identity hashes are kept, so that no object stays alive. If two objects have the same
 * hash, the second is needlessly left unstriped. The table is set-associative, and a full set
 * forgets one entry.
 */
public final class NoStripeInstances {
  /** About this many instances fit before the first is forgotten. */
  public static final int CAPACITY = 16_384;

  private static final int WAYS = 16;
  private static final int LENGTH = 4 * CAPACITY;

  /** Null unless {@code nostripe} was given. */
  private static volatile long @Nullable [] hashes;

  private static volatile boolean overflowed;

  private static final StripedCounter[] NONE = {};

  private NoStripeInstances() {}

  /** Empties the table, or frees it if it is not needed. */
  public static void reset(boolean needed) {
    hashes = needed ? new long[LENGTH] : null;
    overflowed = false;
  }

  /** Whether there were more instances than the table holds. */
  public static boolean hasOverflowed() {
    return overflowed;
  }

  /** Keeps an atomic from being striped, and ends its stripes if it has any. */
  public static void protect(@Nullable Object value) {
    long[] table = hashes;
    if (table != null
        && value != null
        && (value instanceof AtomicLong
            || value instanceof AtomicInteger
            || AtomicArrays.isOne(value))) {
      int hash = System.identityHashCode(value);
      if (!holds(table, hash)) {
        remember(table, hash);
        dropElements(value);
      }
      StripedCounter counter = GlobalTable.TABLE.find(value, value, StripedCounter.NO_INDEX);
      if (counter != null && !counter.isFinished()) {
        counter.drop();
      }
    }
  }

  private static void dropElements(Object array) {
    for (StripedCounter counter : AtomicArrays.isOne(array) ? GlobalTable.TABLE.all : NONE) {
      if (counter.target() == array) {
        counter.drop();
      }
    }
  }

  static boolean covers(Object atomic) {
    long[] table = hashes;
    return table != null && holds(table, System.identityHashCode(atomic));
  }

  private static int firstOfSet(int hash) {
    return hash & (LENGTH - WAYS);
  }

  /** A set fills from its start. An entry is the hash plus one, so that 0 marks the end. */
  private static boolean holds(long[] table, int hash) {
    for (int way = 0; way < WAYS; way++) {
      long entry = JdkInternals.getVolatile(table, firstOfSet(hash) + way);
      if (entry == 0 || entry == hash + 1L) {
        return entry != 0;
      }
    }
    return false;
  }

  private static void remember(long[] table, int hash) {
    int first = firstOfSet(hash);
    for (int index = first; index < first + WAYS; index++) {
      if (table[index] == 0 && JdkInternals.compareAndSet(table, index, 0, hash + 1L)) {
        return;
      }
    }
    if (!overflowed) {
      overflowed = true;
    }
    table[first + (hash & (WAYS - 1))] = hash + 1L;
    JdkInternals.fullFence();
  }
}
