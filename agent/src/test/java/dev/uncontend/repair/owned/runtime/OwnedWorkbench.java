package dev.uncontend.repair.owned.runtime;

import dev.uncontend.repair.stripe.runtime.Workbench;
import java.util.concurrent.atomic.AtomicLong;

/** A workbench whose counters can have owned cells. */
public final class OwnedWorkbench extends Workbench implements Barrier {
  public final Ownership ownership = new Ownership(32);
  public final OwnedTier tier = new OwnedTier(ownership);

  /** Runs inside each barrier. */
  Runnable duringBarrier;

  public OwnedWorkbench(int capacity, boolean forced) {
    super(capacity, forced);
    table.tier = tier;
    ownership.begin(this);
  }

  @Override
  public long run() {
    if (duringBarrier != null) {
      duringBarrier.run();
    }
    return 0;
  }

  @Override
  public OwnedCounter counterOf(AtomicLong atomic) {
    return (OwnedCounter) super.counterOf(atomic);
  }

  /** A new atomic that has owned cells. */
  AtomicLong owned() {
    AtomicLong atomic = new AtomicLong();
    inflate(atomic);
    counterOf(atomic).offerOwnedCells();
    return atomic;
  }
}
