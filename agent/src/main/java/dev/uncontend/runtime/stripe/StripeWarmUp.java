package dev.uncontend.runtime.stripe;

import dev.uncontend.adders.exact.Stripes;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Initialises and links every class that an add or a settle needs, before one can happen. */
public final class StripeWarmUp implements Barrier, FieldGate {
  private StripeWarmUp() {}

  /** A class that overflows the stack while it is initialised is broken for good. */
  public static void linkEverything() {
    Stripes.warmUp();
    Carriers.warmUp();
    StripeWarmUp standIn = new StripeWarmUp();
    Ownership ownership = new Ownership(new OwnedCell[8]);
    ownership.begin(standIn);
    StripeTable table = new StripeTable(new StripedCounter[StripeTable.PLACES], 1);
    AtomicLong atomic = new AtomicLong();
    StripedCounter counter = new StripedCounter(atomic, atomic, null, ownership, 1, true);
    table.insert(counter);
    counter.open();
    counter.offerOwnedCells();
    counter.tryAdd(1, Carriers.currentId());
    table.settle(atomic, table.placeOf(atomic), StripedCounter.ANY_OFFSET, null);
    new Inflater(table, ownership, standIn, 1, true).check(atomic, atomic);
    ForcedStriping.use(null);
    Settle.object(atomic);
    Redirect.incrementAndGet(atomic, true);
    HotSites.isHot(null, 0);
  }

  @Override
  public long run() {
    return 0;
  }

  @Override
  public @Nullable String admit(Object updater) {
    return null;
  }
}
