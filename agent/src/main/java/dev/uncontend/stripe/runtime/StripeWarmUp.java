package dev.uncontend.stripe.runtime;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.runtime.Addresses;
import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.RuntimeNames;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Initialises and links classes before an application's thread needs them. A class that overflows
 * the stack while it is initialised is broken for good. Each step is left until it is needed, so
 * that a program with no contention pays for few.
 */
public final class StripeWarmUp implements FieldGate {
  private StripeWarmUp() {}

  /** What rewritten code runs while nothing is striped, and adds do not listen. */
  public static void linkDormantPaths() {
    AtomicLong atomic = new AtomicLong();
    RawAccess.toFieldNamed(Object.class, "");
    Settle.toCopy(atomic);
    NoStripeInstances.protect(null);
    StripedAdd.tryAdd(atomic, atomic, StripedCounter.NO_INDEX, 0);
    Collisions.isListening();
    RuntimeNames.isRuntime("");
    JdkInternals.initialise(NullReceivers.class);
  }

  /** What an add runs while it listens, and when it collides. */
  public static void linkCollisions() {
    AtomicLong atomic = new AtomicLong();
    Updaters.accepts(atomic, atomic);
    Collisions.peek(new AtomicLongArray(1), 0);
    Collisions.record(atomic, atomic, StripedCounter.NO_INDEX);
    Sightings.drainTo(new ArrayList<>());
  }

  /** What a striped add or a settle runs, on an atomic and in a table of its own. */
  public static void linkStripes() {
    Stripes.warmUp();
    Carriers.warmUp();
    ForcedStriping.use(null);
    AtomicArrays.hasIndex(new AtomicIntegerArray(1), 0);
    StripedCounter[] places = new StripedCounter[StripeTable.PLACES];
    StripeTable table = new StripeTable(places, 1);
    AtomicLong atomic = new AtomicLong();
    int none = StripedCounter.NO_INDEX;
    new StripeAllocator(table, new StripeWarmUp(), 1, true)
        .inflate(new Word(atomic, atomic, 0), atomic);
    new UnstripedLockedObjects(table).includes(table, 0);
    Addresses.hintOf(table);
    StripedAdd.lookUpAndAdd(table, places, atomic, atomic, none, 1, 1);
    table.settle(atomic, none, StripedCounter.ANY_PART, null);
  }

  @Override
  public @Nullable String admit(Object updater) {
    return null;
  }
}
