package dev.uncontend.stripe.runtime;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.runtime.Addresses;
import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.RuntimeNames;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Initialises and links classes before an application's thread needs them. If that thread
 * overflowed its stack in a static initialiser, the class would be unusable for ever. Each step
 * runs only when it is needed, so that a program with no contention pays for few of them.
 */
public final class StripeWarmUp implements FieldGate {
  private StripeWarmUp() {}

  /** Links what rewritten code runs while nothing is striped and detection is off. */
  public static void linkUnstripedPaths() {
    AtomicLong atomic = new AtomicLong();
    RawAccess.toFieldNamed(Object.class, "");
    Settle.toCopy(atomic);
    NoStripeInstances.protect(null);
    StripedAdd.tryAdd(atomic, atomic, StripedCounter.NO_INDEX, 0);
    Collisions.isDetecting();
    RuntimeNames.isRuntime("");
    JdkInternals.initialise(NullReceivers.class);
  }

  /** Links what an add runs to detect and record a collision. */
  public static void linkCollisions() {
    AtomicLong atomic = new AtomicLong();
    Updaters.accepts(atomic, atomic);
    Collisions.peek(new AtomicLongArray(1), 0);
    Collisions.record(atomic, atomic, StripedCounter.NO_INDEX);
    AddMailbox.drain();
  }

  /** Links what a striped add or a settle runs, using a private atomic and a private table. */
  public static void linkStripes() {
    Stripes.warmUp();
    Carriers.warmUp();
    ForcedStriping.use(null);
    AtomicArrays.hasIndex(new AtomicIntegerArray(1), 0);
    StripedCounter[] slots = new StripedCounter[StripeTable.SLOTS];
    StripeTable table = new StripeTable(slots, 1);
    AtomicLong atomic = new AtomicLong();
    int none = StripedCounter.NO_INDEX;
    new StripeAllocator(table, new StripeWarmUp(), 1, true)
        .inflate(new Word(atomic, atomic, 0), atomic);
    new UnstripedLockedObjectCache(table).includes(table, 0);
    Addresses.hintOf(table);
    StripedAdd.lookUpAndAdd(table, slots, atomic, atomic, none, 1, 1);
    table.settle(atomic, none, StripedCounter.ANY_PART, null);
  }

  @Override
  public @Nullable String admit(Object updater) {
    return null;
  }
}
