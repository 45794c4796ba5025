package dev.uncontend.repair.owned.runtime;

import dev.uncontend.repair.stripe.runtime.AddCounts;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import org.jspecify.annotations.Nullable;

/** A striped counter whose threads may also have cells of their own; see {@link Ownership}. */
public final class OwnedCounter extends StripedCounter {
  final CellGroup group;

  /** Whether owned cells were offered since the last settle. Guarded by the lock. */
  private boolean mayOwn;

  OwnedCounter(
      Object atomic,
      Object target,
      int index,
      @Nullable String field,
      int cores,
      boolean forced,
      Ownership ownership) {
    super(atomic, target, index, field, cores, forced);
    this.group = new CellGroup(ownership);
  }

  @Override
  protected boolean hasTier() {
    return true;
  }

  @Override
  public boolean hasOnlySharedCells() {
    return !group.open;
  }

  @Override
  protected void addInBestTier(long delta, long carrierId) {
    OwnedCell cell = group.open ? group.ownership.cellOf(this, carrierId) : null;
    if (cell == null || !cell.add(delta)) {
      add(delta, carrierId);
    }
  }

  /** Closes the cells first, or their barrier would be charged to the counter's reads. */
  @Override
  public void retire() {
    if (group.cells != null) {
      group.ownership.close();
    }
    drop();
  }

  /** Lets threads claim cells of their own until the next barrier, and returns whether they may. */
  public boolean offerOwnedCells() {
    if (isHeldSoftly()) {
      return false;
    }
    lock.acquire();
    try {
      mayOwn = true;
      return markDirty() && group.ownership.open(group);
    } finally {
      lock.held = false;
    }
  }

  /** The counts so far. Those of open cells are read without a barrier, and so may lag a little. */
  @Override
  public AddCounts counts() {
    lock.acquire();
    try {
      group.ownership.lock.acquire();
      try {
        long inOpenCells = 0;
        int owners = 0;
        for (OwnedCell cell = group.cells; cell != null; cell = cell.next) {
          inOpenCells += cell.adds;
          owners += cell.adds == cell.addsAtLastLook ? 0 : 1;
          cell.addsAtLastLook = cell.adds;
        }
        return new AddCounts(
            adds() + collectedAdds + group.uncollectedAdds + inOpenCells,
            group.closedAdds + inOpenCells,
            owners,
            group.barriers);
      } finally {
        group.ownership.lock.held = false;
      }
    } finally {
      lock.held = false;
    }
  }

  @Override
  protected void collect() {
    if (!mayOwn) {
      return;
    }
    Ownership ownership = group.ownership;
    ownership.lock.acquire();
    try {
      if (group.cells != null) {
        ownership.closeAll(group);
      }
      group.open = false;
      // No call from here on, so that the sum is moved whole or not at all.
      collectedSum += group.uncollectedSum;
      collectedAdds += group.uncollectedAdds;
      group.uncollectedSum = 0;
      group.uncollectedAdds = 0;
      mayOwn = false;
    } finally {
      ownership.lock.held = false;
    }
  }
}
