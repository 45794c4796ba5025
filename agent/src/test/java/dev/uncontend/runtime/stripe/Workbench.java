package dev.uncontend.runtime.stripe;

import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicLong;

/** A table and owned cells of a test's own, on which it runs the shipped add and settle. */
public final class Workbench implements Barrier, FieldGate {
  private static final StackFrame[] ORIGIN =
      StackWalker.getInstance().walk(frames -> frames.limit(2).toArray(StackFrame[]::new));

  private final StripedCounter[] places = new StripedCounter[StripeTable.PLACES];
  private final OwnedCell[] slots = new OwnedCell[32];

  public final StripeTable table;
  public final Ownership ownership;
  public final Inflater inflater;

  /** Runs inside each barrier. */
  Runnable duringBarrier;

  public Workbench(int capacity, boolean forced) {
    table = new StripeTable(places, capacity);
    ownership = new Ownership(slots);
    inflater = new Inflater(table, ownership, this, 1, forced);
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
  public String admit(Object updater) {
    return null;
  }

  @Override
  public boolean settlesClonesOf(Class<?> type) {
    return false;
  }

  public Inflation inflate(AtomicLong atomic) {
    return inflater.inflate(atomic, atomic, StripedCounter.NO_INDEX, ORIGIN);
  }

  public StripedCounter counterOf(AtomicLong atomic) {
    return table.find(
        atomic, atomic, StripedCounter.NO_INDEX, table.placeOf(atomic, StripedCounter.NO_INDEX));
  }

  public void add(AtomicLong atomic, long delta, long threadId) {
    if (!StripedAdd.tryAdd(
        table, places, slots, atomic, atomic, StripedCounter.NO_INDEX, delta, threadId, false)) {
      settle(atomic);
      atomic.addAndGet(delta);
    }
  }

  /** No advice is woven here, so {@code atomic.get()} alone is a raw read. */
  public long get(AtomicLong atomic) {
    settle(atomic);
    return atomic.get();
  }

  /**
   * Looks up as a write does. A read goes by the header, which Lincheck's made-up hashes do not
   * match.
   */
  void settle(AtomicLong atomic) {
    if (table.mayHold(places, atomic, StripedCounter.NO_INDEX, false)) {
      table.settle(atomic, StripedCounter.NO_INDEX, StripedCounter.ANY_PART, null);
    }
  }

  /** A new atomic that has owned cells. */
  AtomicLong owned() {
    AtomicLong atomic = new AtomicLong();
    inflate(atomic);
    counterOf(atomic).offerOwnedCells();
    return atomic;
  }
}
