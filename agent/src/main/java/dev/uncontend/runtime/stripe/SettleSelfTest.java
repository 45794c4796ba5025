package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Checks on private atomics that the settle advice runs, before anything relies on it. */
@SuppressWarnings("UnusedVariable") // The updaters use the fields.
public final class SettleSelfTest {
  private volatile long wide;
  private volatile int narrow;

  private SettleSelfTest() {}

  public static boolean settlesAtomics() {
    AtomicLong wide = new AtomicLong();
    AtomicInteger narrow = new AtomicInteger();
    addThroughStripes(new StripedCounter(wide, wide, JdkInternals.LONG_VALUE, null, 1, true));
    addThroughStripes(new StripedCounter(narrow, narrow, JdkInternals.INT_VALUE, null, 1, true));
    return finish(wide.get() == 1 && narrow.getAndIncrement() == 1);
  }

  public static boolean settlesFields() {
    SettleSelfTest target = new SettleSelfTest();
    AtomicLongFieldUpdater<SettleSelfTest> wide =
        AtomicLongFieldUpdater.newUpdater(SettleSelfTest.class, "wide");
    AtomicIntegerFieldUpdater<SettleSelfTest> narrow =
        AtomicIntegerFieldUpdater.newUpdater(SettleSelfTest.class, "narrow");
    if (Updaters.holderOf(wide) == null || Updaters.holderOf(narrow) == null) {
      return false;
    }
    addThroughStripes(new StripedCounter(wide, target, Updaters.offsetOf(wide), "wide", 1, true));
    addThroughStripes(
        new StripedCounter(narrow, target, Updaters.offsetOf(narrow), "narrow", 1, true));
    return finish(wide.get(target) == 1 && narrow.getAndIncrement(target) == 1);
  }

  private static void addThroughStripes(StripedCounter counter) {
    synchronized (StripeTable.LOCK) {
      StripeTable.insert(counter);
    }
    counter.add(1, JdkInternals.threadId());
  }

  private static boolean finish(boolean passed) {
    for (StripedCounter counter : StripeTable.live()) {
      counter.drop();
    }
    StripeTable.takeRetired();
    return passed;
  }
}
