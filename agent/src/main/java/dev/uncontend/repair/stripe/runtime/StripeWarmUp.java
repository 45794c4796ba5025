package dev.uncontend.repair.stripe.runtime;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.runtime.Addresses;
import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.JdkInternals;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Initialises and links classes before an application's thread needs them. A class that overflows
 * the stack while it is initialised is broken for good.
 */
public final class StripeWarmUp implements FieldGate {
  private static volatile boolean linked;

  private StripeWarmUp() {}

  /** What rewritten code runs while its guards are off, and nothing is striped. */
  public static void linkDormantPaths() {
    AtomicLong atomic = new AtomicLong();
    RawAccess.toFieldNamed(Object.class, "");
    Settle.toCopy(atomic);
    NoStripeInstances.protect(null);
    ReferenceRedirect.incrementAndGet(atomic);
  }

  /** What an add or a settle runs. */
  public static void linkEverything() {
    if (linked) {
      return;
    }
    Stripes.warmUp();
    Carriers.warmUp();
    link();
    ForcedStriping.use(null);
    AtomicArrays.elements(new AtomicLongArray(1));
    AtomicArrays.hasIndex(new AtomicIntegerArray(1), 0);
    InitialisedClasses.include(StripeWarmUp.class, Redirect.REFERENCES);
    Redirect.tryAdd(new Object(), 0, 0);
    linked = true;
  }

  /** Stripes, adds to and settles an atomic of its own, in a table of its own. */
  private static void link() {
    StripeTable table = new StripeTable(new StripedCounter[StripeTable.PLACES], 1);
    AtomicLong atomic = new AtomicLong();
    new StripeAllocator(table, new StripeWarmUp(), 1, true).check(atomic, atomic);
    int none = StripedCounter.NO_INDEX;
    StripedCounter counter = new StripedCounter(atomic, atomic, none, null, 1, true);
    table.insert(counter);
    counter.open();
    table.bind(0, counter);
    new LockedBystanders(table).includes(table, 0);
    Addresses.hintOf(table);
    counter.tryAdd(1, Carriers.under(JdkInternals.threadId()));
    table.settle(atomic, none, StripedCounter.ANY_PART, null);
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
