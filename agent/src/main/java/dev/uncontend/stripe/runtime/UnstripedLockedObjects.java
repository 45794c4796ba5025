package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.Addresses;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Remembers objects that have no counter, among those whose monitor hides their hash. Without it,
 * each operation on an atomic under its own monitor would scan the whole table.
 *
 * <p>An entry is found by the header, which then points to the monitor or into the owner's stack.
 * Objects that one site locks in turn share that header, so the second try is by address. Either is
 * only a hint: an entry counts if it names the very object, and no counter has been made since.
 */
final class UnstripedLockedObjects {
  private static final int SLOT_BITS = 12;

  /** To scan so few counters is quicker than to find an object's address. */
  private static final int SHORT_SCAN = 24;

  private final StripeTable table;
  private final @Nullable Entry[] entries = new Entry[1 << SLOT_BITS];

  UnstripedLockedObjects(StripeTable table) {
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
    // Read before the scan, so that a counter which the scan misses outdates the entry.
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
    Entry rival = entries[slot];
    return rival != null && rival.insertions == insertions && rival.isKept();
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
    private static final int MOST_RIVALS = 1024;

    final long insertions;

    /** How often another object has wanted its slot. Updates race, which does no harm. */
    private int rivals;

    Entry(Object target, long insertions) {
      super(target);
      this.insertions = insertions;
    }

    /** An entry gives way in the end, since its object may no longer be in use. */
    boolean isKept() {
      return ++rivals < MOST_RIVALS;
    }
  }
}
