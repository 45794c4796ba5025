package dev.uncontend.repair.stripe.runtime;

import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicLong;

/** A table of a test's own, on which it runs the shipped add and settle. */
public final class Workbench implements FieldGate {
  private static final StackFrame[] ORIGIN =
      StackWalker.getInstance().walk(frames -> frames.limit(2).toArray(StackFrame[]::new));

  private final StripedCounter[] places = new StripedCounter[StripeTable.PLACES];

  public final StripeTable table;

  public final StripeAllocator allocator;

  public Workbench(int capacity, boolean forced) {
    table = new StripeTable(places, capacity);

    allocator = new StripeAllocator(table, this, 1, forced);
  }

  @Override
  public String admit(Object updater) {
    return null;
  }

  @Override
  public boolean settlesClonesOf(Class<?> type) {
    return false;
  }

  public StripeOutcome inflate(AtomicLong atomic) {
    return allocator.inflate(atomic, atomic, StripedCounter.NO_INDEX, ORIGIN, "");
  }

  public StripedCounter counterOf(AtomicLong atomic) {
    return table.find(
        atomic, atomic, StripedCounter.NO_INDEX, table.placeOf(atomic, StripedCounter.NO_INDEX));
  }

  /** The counter that a site reaches with no lookup. */
  StripedCounter atSite(int site, AtomicLong atomic) {
    return StripeTable.atSite(places, site, atomic, atomic, StripedCounter.NO_INDEX);
  }

  boolean isBound(int site) {
    return places[StripeTable.FIRST_SITE + site] != null;
  }

  public void add(AtomicLong atomic, long delta, long threadId) {
    addAt(0, atomic, delta, threadId);
  }

  void addAt(int site, AtomicLong atomic, long delta, long threadId) {
    StripedCounter bound = atSite(site, atomic);
    if (bound != null) {
      bound.add(delta, threadId);
    } else if (!StripedAdd.lookUpAndAdd(
        table, places, atomic, atomic, StripedCounter.NO_INDEX, delta, site, threadId, false)) {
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
}
