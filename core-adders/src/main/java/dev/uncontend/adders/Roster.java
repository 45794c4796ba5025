package dev.uncontend.adders;

import static dev.uncontend.adders.OwnedStriping.SLOTS;
import static dev.uncontend.adders.OwnedStriping.ZERO;

import dev.uncontend.adders.exact.SpinLock;
import java.util.Arrays;

/**
 * The owned cells of one adder: who gets one, what they add up to, and how they are reset.
 *
 * <p>Only its owner may write a cell's total, so a reset records the total as taken, and the cell
 * is worth what it has gained since. An add that races with the reset shows up as such a gain.
 * Under rounding a gain on a large total is imprecise, so there the reset also closes the cell, and
 * its owner goes back to the shared striping until it claims a new one.
 *
 * <p>Each claim clears out the cells of finished threads and keeps their worth. Claims and resets
 * hold the lock. A sum takes it only if a claim got in its way.
 */
final class Roster {
  private static final int MIN_CAPACITY = 64;

  private final OwnedStriping adder;
  private final int capacity;
  private final SpinLock lock = new SpinLock();
  private volatile OwnedCell[] cells = {};

  /** The worth of the cells that were cleared out. */
  private volatile long departed;

  /** Odd while a claim is moving value about. */
  private volatile int version;

  Roster(OwnedStriping adder) {
    this.adder = adder;
    this.capacity = Math.min(SLOTS, Math.max(MIN_CAPACITY, 4 * adder.cores()));
  }

  boolean claim() {
    int slot = OwnedStriping.slotOf(Thread.currentThread().getId());
    // Threads that outnumber the cells ask again and again, and must not queue for the lock.
    if (!hasRoom(slot)) {
      return false;
    }
    lock.acquire();
    try {
      return admit(slot);
    } finally {
      lock.held = false;
    }
  }

  private boolean hasRoom(int slot) {
    int inUse = 0;
    for (OwnedCell cell : cells) {
      if (cell.isInUseByAnother()) {
        if (cell.slot == slot && !cell.closed) {
          return false;
        }
        inUse++;
      }
    }
    return inUse < capacity;
  }

  private boolean admit(int slot) {
    if (!hasRoom(slot)) {
      return false;
    }
    OwnedCell[] kept = new OwnedCell[cells.length + 1];
    int count = 0;
    long worthOfDeparted = departed;
    for (OwnedCell cell : cells) {
      if (cell.isInUseByAnother()) {
        kept[count++] = cell;
      } else {
        worthOfDeparted = adder.combine(worthOfDeparted, worth(cell));
      }
    }
    OwnedCell fresh = new OwnedCell(Thread.currentThread(), slot);
    kept[count++] = fresh;
    OwnedCell[] members = Arrays.copyOf(kept, count);
    OwnedCell[] slots = openCellsBySlot(members);

    int moving = version | 1;
    version = moving;
    // Carrying on from the base keeps a lone thread's doubles in one sum, rounded as in the JDK.
    // Nothing that can fail may follow, or the base would be lost.
    fresh.total = adder.takeBase(ZERO);
    departed = worthOfDeparted;
    cells = members;
    adder.slots = slots;
    version = moving + 1;
    return true;
  }

  private static OwnedCell[] openCellsBySlot(OwnedCell[] members) {
    OwnedCell[] slots = new OwnedCell[SLOTS];
    Arrays.fill(slots, OwnedCell.VACANT);
    for (OwnedCell cell : members) {
      if (!cell.closed) {
        slots[cell.slot] = cell;
      }
    }
    return slots;
  }

  /** Returns the adder's whole sum, the shared part included. */
  long sum() {
    int before = version;
    long sum = addUp();
    if (before % 2 == 0 && version == before) {
      return sum;
    }
    lock.acquire();
    try {
      return addUp();
    } finally {
      lock.held = false;
    }
  }

  private long addUp() {
    long sum = adder.combine(adder.readShared(), departed);
    for (OwnedCell cell : cells) {
      sum = adder.combine(sum, worth(cell));
    }
    return sum;
  }

  /** Reads {@code taken} first, so that a racing reset cannot make it the later of the two. */
  private long worth(OwnedCell cell) {
    return adder.gain(cell.taken, cell.observe());
  }

  /** Returns the worth of the owned cells, and resets it to zero. */
  long take() {
    lock.acquire();
    try {
      return takeLocked();
    } finally {
      lock.held = false;
    }
  }

  private long takeLocked() {
    boolean close = adder.rounds();
    if (close) {
      adder.slots = null;
    }
    long sum = departed;
    departed = ZERO;
    for (OwnedCell cell : cells) {
      long total = cell.observe();
      sum = adder.combine(sum, adder.gain(cell.taken, total));
      cell.taken = total;
      cell.closed = close;
    }
    return sum;
  }
}
