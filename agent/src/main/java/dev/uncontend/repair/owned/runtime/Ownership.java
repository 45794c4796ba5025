package dev.uncontend.repair.owned.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import dev.uncontend.repair.stripe.runtime.Tier;
import java.util.Arrays;
import java.util.Objects;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Tier} of cells that only one thread writes.
 *
 * <p>An owner stores its new total and then checks whether its cell is sealed, with no fence in
 * between. To read the cells, a thread <em>closes</em> them: it seals them, runs a {@link Barrier},
 * and then reads each total once. An add that saw no seal had stored its total before the barrier,
 * and so is counted. An owner that does see the seal is <em>late</em>. It waits for the count, and
 * makes its add again elsewhere only if the count missed it.
 *
 * <p>The count joins the counter's live generation of shared cells, before that is retired, and one
 * add folds both into the real field. A cell is never used again once it is sealed.
 *
 * <p>One closing takes the cells of every counter, so that a scrape of many pays for one barrier.
 * If its thread overflows its stack, the next holder of the lock starts it over.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Such fields are written under the lock.
public final class Ownership {
  /** A thread first tries a row of slots that its id selects. */
  static final int ROW_LENGTH = 4;

  /** After its row, it tries this many slots that the counter's hash selects. */
  private static final int HASHED_CHOICES = 4;

  /** Odd, and large enough to step past the slots of the counter's other threads. */
  private static final int STRIDE = 1021;

  /** Three slots in four stay vacant, so that most threads get their first choice. */
  private static final int SLOTS_PER_CELL = 4;

  final SpinLock lock = new SpinLock();

  final OwnedCell[] slots;

  /** Nobody's cell. In empty slots it saves each add a test for null. */
  private final OwnedCell vacant = new OwnedCell(-1, this, this, 0, new CellGroup(this), 0);

  private volatile int cellCount;
  private volatile boolean closing;
  private @Nullable CellGroup groups;
  private @Nullable Barrier barrier;

  private volatile long barriers;
  private volatile long barrierNanos;
  private volatile long longestBarrierNanos;

  /** The number of slots is a power of two. */
  public Ownership(int slotCount) {
    slots = new OwnedCell[slotCount];
    Arrays.fill(slots, vacant);
  }

  /** Sets the barrier and clears its statistics. No counter gets owned cells before this. */
  public void begin(Barrier trusted) {
    lock.acquire();
    barrier = trusted;
    barriers = 0;
    barrierNanos = 0;
    longestBarrierNanos = 0;
    lock.held = false;
  }

  /** Lets threads claim cells. The caller holds the lock of the group's counter. */
  boolean open(CellGroup group) {
    lock.acquire();
    try {
      if (closing) {
        closeAll(null);
      }
      if (!group.listed) {
        group.next = groups;
        groups = group;
        group.listed = true;
      }
      group.open = barrier != null;
      return group.open;
    } finally {
      lock.held = false;
    }
  }

  @ForceInline
  static int rowOf(long threadId) {
    return (int) threadId * ROW_LENGTH;
  }

  /**
   * The thread's cell, claimed now if need be. Null if there is no room, or it would have to wait.
   */
  @Nullable OwnedCell cellOf(OwnedCounter counter, long threadId) {
    Object atomic = Objects.requireNonNull(counter.atomic());
    Object target = Objects.requireNonNull(counter.target());
    int free = -1;
    int first = counter.index == StripedCounter.NO_INDEX ? 0 : ROW_LENGTH;
    for (int choice = first; choice < ROW_LENGTH + HASHED_CHOICES; choice++) {
      int unmasked =
          choice < ROW_LENGTH
              ? rowOf(threadId) + choice
              : counter.hash + (int) threadId + (choice - ROW_LENGTH) * STRIDE;
      int slot = unmasked & (slots.length - 1);
      OwnedCell cell = slots[slot];
      if (cell.isFor(atomic, target, counter.index, threadId)) {
        return cell;
      }
      free = free < 0 && cell == vacant ? slot : free;
    }
    boolean hasRoom = free >= 0 && cellCount < slots.length / SLOTS_PER_CELL;
    return hasRoom && threadId > 0 ? claim(counter, atomic, target, threadId, free) : null;
  }

  private @Nullable OwnedCell claim(
      OwnedCounter counter, Object atomic, Object target, long threadId, int slot) {
    if (!lock.tryAcquire()) {
      return null;
    }
    try {
      CellGroup group = counter.group;
      if (closing || !group.open || slots[slot] != vacant) {
        return null;
      }
      OwnedCell cell = new OwnedCell(threadId, atomic, target, counter.index, group, slot);
      group.cells = cell;
      cellCount++;
      slots[slot] = cell;
      return cell;
    } catch (OutOfMemoryError heapIsFull) {
      return null;
    } finally {
      lock.held = false;
    }
  }

  /** Closes the cells of every counter. */
  public void close() {
    lock.acquire();
    try {
      closeAll(null);
    } finally {
      lock.held = false;
    }
  }

  /** Whether a closing is under way, or was abandoned by a thread that ran out of stack. */
  public boolean isClosing() {
    return closing;
  }

  /** Returns once the sealed cell is counted, and corrects the count of adds for the late one. */
  @DontInline
  void awaitCount(OwnedCell late) {
    lock.acquire();
    try {
      if (!late.counted) {
        closeAll(null);
      }
      long adds = late.countedTotal == late.total ? late.adds : late.adds - 1;
      late.group.closedAdds += adds - late.countedAdds;
      late.group.uncollectedAdds += adds - late.countedAdds;
      late.countedAdds = adds;
    } finally {
      lock.held = false;
    }
  }

  /** The caller holds the lock. The cause is the group whose counter needs its value, if any. */
  void closeAll(@Nullable CellGroup cause) {
    closing = true;
    sealAll();
    if (cellCount > 0) {
      runBarrier(cause);
    }
    // No call from here on, so that a stack overflow leaves every cell counted or none.
    for (CellGroup group = groups; group != null; group = groups) {
      for (OwnedCell cell = group.cells; cell != null; cell = cell.next) {
        cell.countedTotal = cell.total;
        cell.countedAdds = cell.adds;
        group.uncollectedSum += cell.countedTotal;
        group.uncollectedAdds += cell.countedAdds;
        group.closedAdds += cell.countedAdds;
        cell.counted = true;
      }
      group.cells = null;
      groups = group.next;
      group.next = null;
      group.listed = false;
    }
    cellCount = 0;
    closing = false;
  }

  /** Owners that find their slot vacant use the shared cells, so that few of them are late. */
  private void sealAll() {
    for (CellGroup group = groups; group != null; group = group.next) {
      group.open = false;
      for (OwnedCell cell = group.cells; cell != null; cell = cell.next) {
        slots[cell.slot] = vacant;
        cell.sealed = true;
      }
    }
  }

  private void runBarrier(@Nullable CellGroup cause) {
    long took = Objects.requireNonNull(barrier).run();
    barriers++;
    barrierNanos += took;
    longestBarrierNanos = Math.max(longestBarrierNanos, took);
    if (cause != null) {
      cause.barriers++;
    }
  }

  public long barriers() {
    return barriers;
  }

  /** The time that all barriers took together. */
  public long barrierNanos() {
    return barrierNanos;
  }

  public long longestBarrierNanos() {
    return longestBarrierNanos;
  }
}
