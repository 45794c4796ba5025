package dev.uncontend.stripe.runtime;

import java.util.concurrent.atomic.AtomicLong;

/** A table of a test's own, on which it runs the shipped add and settle. */
public final class Workbench implements FieldGate {
  private final StripedCounter[] slots = new StripedCounter[StripeTable.SLOTS];
  public final StripeTable table;
  public final StripeAllocator allocator;

  public Workbench(int capacity, boolean forced) {
    table = new StripeTable(slots, capacity);
    allocator = new StripeAllocator(table, this, 1, forced);
  }

  @Override
  public String admit(Object updater) {
    return null;
  }

  public StripeOutcome inflate(AtomicLong atomic) {
    return inflate(atomic, "the test");
  }

  /** It opens the counter at once, since no test here depends on the order of stores. */
  public StripeOutcome inflate(AtomicLong atomic, Object origin) {
    StripeOutcome outcome = allocator.inflate(atomic, atomic, StripedCounter.NO_INDEX, origin);
    StripedCounter counter = outcome == StripeOutcome.STRIPED ? counterOf(atomic) : null;
    if (counter != null) {
      counter.open();
    }
    return outcome;
  }

  public StripedCounter counterOf(AtomicLong atomic) {
    return table.find(atomic, atomic, StripedCounter.NO_INDEX);
  }

  public void add(AtomicLong atomic, long delta, long threadId) {
    if (!StripedAdd.lookUpAndAdd(
        table, slots, atomic, atomic, StripedCounter.NO_INDEX, delta, threadId)) {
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
    if (table.mayHold(slots, atomic, StripedCounter.NO_INDEX, false)) {
      table.settle(atomic, StripedCounter.NO_INDEX, StripedCounter.ANY_PART, null);
    }
  }
}
