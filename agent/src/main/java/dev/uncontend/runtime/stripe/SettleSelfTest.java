package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/** Checks on private atomics that the settle advice runs, before anything relies on it. */
@SuppressWarnings("UnusedVariable") // The updaters use the fields.
public final class SettleSelfTest {
  private volatile long wide;
  private volatile int narrow;

  private SettleSelfTest() {}

  public static boolean settlesAtomics() {
    AtomicLong wide = new AtomicLong();
    AtomicInteger narrow = new AtomicInteger();
    AtomicLongArray wides = new AtomicLongArray(2);
    AtomicIntegerArray narrows = new AtomicIntegerArray(2);
    addThroughStripes(wide, wide, StripedCounter.NO_INDEX, null);
    addThroughStripes(narrow, narrow, StripedCounter.NO_INDEX, null);
    boolean singles = wide.get() == 1 && narrow.getAndIncrement() == 1;
    addThroughStripes(wides, wides, 1, null);
    addThroughStripes(narrows, narrows, 1, null);
    return finish(singles && wides.get(1) == 1 && narrows.getAndIncrement(1) == 1);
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
    addThroughStripes(wide, target, StripedCounter.NO_INDEX, "wide");
    addThroughStripes(narrow, target, StripedCounter.NO_INDEX, "narrow");
    return finish(wide.get(target) == 1 && narrow.getAndIncrement(target) == 1);
  }

  public static boolean settlesBeforeSerialization() {
    AtomicLong single = new AtomicLong();
    AtomicLongArray array = new AtomicLongArray(1);
    addThroughStripes(single, single, StripedCounter.NO_INDEX, null);
    addThroughStripes(array, array, 0, null);
    try {
      return finish(
          Arrays.equals(
              serialized(single, array),
              serialized(new AtomicLong(1), new AtomicLongArray(new long[] {1}))));
    } catch (IOException unexpected) {
      return finish(false);
    }
  }

  private static byte[] serialized(Object first, Object second) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(first);
      out.writeObject(second);
    }
    return bytes.toByteArray();
  }

  private static void addThroughStripes(
      Object atomic, Object target, int index, @Nullable String field) {
    StripedCounter counter =
        new StripedCounter(atomic, target, index, field, Globals.OWNERSHIP, 1, true);
    if (Globals.TABLE.insert(counter)) {
      counter.open();
      counter.add(1, JdkInternals.threadId());
    }
  }

  private static boolean finish(boolean passed) {
    for (StripedCounter counter : Globals.TABLE.counters()) {
      counter.drop();
      Globals.TABLE.remove(counter);
    }
    return passed;
  }
}
