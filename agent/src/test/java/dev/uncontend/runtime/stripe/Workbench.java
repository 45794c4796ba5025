package dev.uncontend.runtime.stripe;

import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicLong;

/** A table and owned cells of a test's own, with the calls that redirects and advice would make. */
public final class Workbench implements Barrier, FieldGate {
  private static final StackFrame[] ORIGIN =
      StackWalker.getInstance().walk(frames -> frames.limit(2).toArray(StackFrame[]::new));

  public final StripeTable table;
  public final Ownership ownership;
  public final Inflater inflater;

  /** Runs inside each barrier. */
  Runnable duringBarrier;

  public Workbench(int capacity, boolean forced) {
    table = new StripeTable(new StripedCounter[StripeTable.PLACES], capacity);
    ownership = new Ownership(new OwnedCell[32]);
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
    StripedCounter counter = counterOf(atomic);
    if (counter == null || !counter.tryAdd(delta, threadId)) {
      settle(atomic);
      atomic.addAndGet(delta);
    }
  }

  /** No advice is woven here, so {@code atomic.get()} alone is a raw read. */
  public long get(AtomicLong atomic) {
    settle(atomic);
    return atomic.get();
  }

  void settle(AtomicLong atomic) {
    int place = table.placeOf(atomic, StripedCounter.NO_INDEX);
    if (place != StripeTable.NOWHERE) {
      table.settle(atomic, place, StripedCounter.ANY_PART, null);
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
