package dev.uncontend.repair.owned.runtime;

import dev.uncontend.repair.stripe.runtime.StripedCounter;
import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * One thread's running total of its adds to one counter. Only that thread writes it, so an add
 * needs no locked instruction. {@link Ownership} explains the protocol.
 *
 * <p>HotSpot lays out fields of one size in the order of their declaration, longs first. The words
 * that an add writes thus have a cache line to themselves, and a thread that only finds out that
 * the cell is another's does not take that line away.
 *
 * <pre>
 * | header | padding: 48 bytes | total, adds | seldom written: 56 bytes | all other fields |
 * </pre>
 */
final class OwnedCell {
  private static final long TOTAL = JdkInternals.required(OwnedCell.class, "total", long.class);

  /** The first int fills the gap after the header, so it must be one that no add reads. */
  final int slot;

  long before0;
  long before1;
  long before2;
  long before3;
  long before4;
  long before5;

  long total;
  long adds;

  long after0;
  long after1;
  long after2;
  long after3;

  /** Tells the sweeper whether the owner is still adding. */
  long addsAtLastLook;

  // What the closing thread read of the total and the adds.
  long countedTotal;
  long countedAdds;

  /** The id of the platform thread that writes it. */
  final long owner;

  final Object atomic;
  final Object target;
  final int index;
  final CellGroup group;

  /** The next cell of the group. */
  final @Nullable OwnedCell next;

  volatile boolean sealed;

  /** Set once {@link #countedTotal} is final. */
  volatile boolean counted;

  OwnedCell(long owner, Object atomic, Object target, int index, CellGroup group, int slot) {
    this.owner = owner;
    this.atomic = atomic;
    this.target = target;
    this.index = index;
    this.group = group;
    this.slot = slot;
    this.next = group.cells;
  }

  @ForceInline
  boolean isFor(Object adding, Object to, int at, long threadId) {
    return atomic == adding
        && (adding == to || target == to)
        && (at == StripedCounter.NO_INDEX || index == at)
        && owner == threadId;
  }

  @ForceInline
  boolean isVacant() {
    return owner < 0;
  }

  /**
   * Adds, on the owner's thread. It either throws before it has any effect, or returns.
   *
   * @return false if the add came too late for this cell, and must be made elsewhere
   */
  @ForceInline
  boolean add(long delta) {
    long sum = total + delta;
    JdkInternals.putRelease(this, TOTAL, sum);
    adds++;
    if (!sealed) {
      return true;
    }
    try {
      group.ownership.awaitCount(this);
    } catch (StackOverflowError noRoomToWait) {
      while (!counted) {
        // The add may yet be counted, so it must not throw. The sweeper ends an abandoned closing.
      }
    }
    return countedTotal == sum;
  }
}
