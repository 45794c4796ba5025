package dev.uncontend.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Checks on private atomics that the advice runs, before anything relies on it. */
@SuppressWarnings("UnusedVariable") // The updaters use the fields.
public final class SelfTest {
  private volatile long wide;
  private volatile int narrow;

  private SelfTest() {}

  /** Whether each operation reaches the hooks exactly once. Sampling must not have started. */
  public static boolean samples() {
    AtomicLong atomic = new AtomicLong();
    Probe probe = new Probe(atomic, 0, Probe.WRITE, false, System.nanoTime());
    probe.begin();
    atomic.incrementAndGet();
    atomic.compareAndSet(-1, 0);
    atomic.get();
    Probe.closeAny();
    return probe.size() == 4
        && probe.kind(1) == Probe.WRITE
        && probe.kind(2) == Probe.FAILURE
        && probe.kind(3) == Probe.READ;
  }

  public static boolean settlesAtomics() {
    AtomicLong wide = new AtomicLong();
    AtomicInteger narrow = new AtomicInteger();
    addThroughStripes(new StripedCounter(wide, wide, Raw.LONG_VALUE, null, 1, true));
    addThroughStripes(new StripedCounter(narrow, narrow, Raw.INT_VALUE, null, 1, true));
    return finish(wide.get() == 1 && narrow.getAndIncrement() == 1);
  }

  public static boolean settlesFields() {
    SelfTest target = new SelfTest();
    AtomicLongFieldUpdater<SelfTest> wide =
        AtomicLongFieldUpdater.newUpdater(SelfTest.class, "wide");
    AtomicIntegerFieldUpdater<SelfTest> narrow =
        AtomicIntegerFieldUpdater.newUpdater(SelfTest.class, "narrow");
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
    counter.add(1, Raw.threadId());
  }

  private static boolean finish(boolean passed) {
    for (StripedCounter counter : StripeTable.live()) {
      counter.drop();
    }
    StripeTable.takeRetired();
    return passed;
  }
}
