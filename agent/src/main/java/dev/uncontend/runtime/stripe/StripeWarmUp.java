package dev.uncontend.runtime.stripe;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.JdkInternals;
import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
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
    StripedCounter counter =
        new StripedCounter(atomic, atomic, StripedCounter.NO_INDEX, null, ownership, 1, true);
    table.insert(counter);
    counter.open();
    counter.offerOwnedCells();
    counter.tryAdd(1, Carriers.under(JdkInternals.threadId()));
    table.settle(atomic, StripedCounter.NO_INDEX, StripedCounter.ANY_PART, null);
    new Inflater(table, ownership, standIn, 1, true).check(atomic, atomic);
    ForcedStriping.use(null);
    RawAccess.toFieldNamed(Object.class, "");
    Settle.toCopy(atomic);
    AtomicArrays.elements(new AtomicLongArray(1));
    AtomicArrays.hasIndex(new AtomicIntegerArray(1), 0);
    ArrayRedirect.incrementAndGet(new AtomicLongArray(1), 0, false);
    ReferenceRedirect.incrementAndGet(atomic);
    Redirect.incrementAndGet(atomic, true);
    HotSites.isHot(null, 0);
    Skips.isOn(atomic);
    Shortcuts.covers(new StackFrame[0]);
    Route route = new Route(new Hop[] {new Hop(Hop.RECEIVER, null, 0, AtomicLong.class)});
    new Shortcut(route, null, null, Operand.constant(0), "", "").tryAdd(atomic, null, 0, 0);
    new Question(0, atomic, null).answered = true;
  }

  @Override
  public long run() {
    return 0;
  }

  @Override
  public @Nullable String admit(Object updater) {
    return null;
  }

  @Override
  public boolean settlesClonesOf(Class<?> type) {
    return false;
  }
}
