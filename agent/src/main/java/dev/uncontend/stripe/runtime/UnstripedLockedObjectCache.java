package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.Addresses;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Remembers locked objects that are known to have no counter. The header of a locked object may
 * hide its hash, so without this cache each operation on an atomic under its own monitor would scan
 * the whole table.
 *
 * <p>An entry's slot comes from the header, which then points to the monitor or into the owner's
 * stack. Objects that one site locks in turn have the same header, so a second slot comes from the
 * object's address. Both are only hints: an entry is valid only if it refers to the same object,
 * and no counter has been inserted since it was made.
 */
final class UnstripedLockedObjectCache {
  private static final int SLOT_BITS = 12;

  /** Scanning this many counters is quicker than finding an object's address. */
  private static final int SHORT_SCAN = 24;

  private final StripeTable table;
  private final @Nullable Entry[] entries = new Entry[1 << SLOT_BITS];

  UnstripedLockedObjectCache(StripeTable table) {
    this.table = table;
  }

  /** True if no word of the object has a counter. */
  boolean includes(Object target, long header) {
    return isCurrent(entries[slotOf(header)], target) || search(target, header);
  }

  private boolean isCurrent(@Nullable Entry entry, Object target) {
    return entry != null && entry.insertions == table.insertions && entry.get() == target;
  }

  @DontInline
  private boolean search(Object target, long header) {
    // This is read before the scan, so that a counter which the scan misses invalidates the entry.
    long insertions = table.insertions;
    StripedCounter[] counters = table.all;
    int slot = slotOf(header);
    boolean isTaken = isTaken(slot, insertions);
    if (isTaken && counters.length > SHORT_SCAN) {
      slot = slotOf(Addresses.hintOf(target));
      if (isCurrent(entries[slot], target)) {
        return true;
      }
      isTaken = isTaken(slot, insertions);
    }
    for (StripedCounter counter : counters) {
      if (counter.target() == target) {
        return false;
      }
    }
    if (!isTaken) {
      remember(slot, target, insertions);
    }
    return true;
  }

  private boolean isTaken(int slot, long insertions) {
    Entry occupant = entries[slot];
    return occupant != null && occupant.insertions == insertions && occupant.survivesConflict();
  }

  private void remember(int slot, Object target, long insertions) {
    try {
      entries[slot] = new Entry(target, insertions);
    } catch (OutOfMemoryError heapIsFull) {
      // The next lookup scans again.
    }
  }

  private static int slotOf(long bits) {
    return (int) ((bits * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
  }

  private static final class Entry extends WeakReference<Object> {
    private static final int MAX_CONFLICTS = 1024;

    final long insertions;

    /** How often another object has wanted its slot. Updates race, which does no harm. */
    private int conflicts;

    Entry(Object target, long insertions) {
      super(target);
      this.insertions = insertions;
    }

    /** After many conflicts the entry is replaced, since its object may no longer be in use. */
    boolean survivesConflict() {
      return ++conflicts < MAX_CONFLICTS;
    }
  }
}
