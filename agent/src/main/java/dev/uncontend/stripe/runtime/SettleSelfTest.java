package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * Checks on private atomics that the settle hooks run, before anything relies on them. The table
 * must have room, and must not be swept meanwhile.
 */
@SuppressWarnings("UnusedVariable") // The updaters use the fields.
public final class SettleSelfTest {
  private static final int NO_INDEX = StripedCounter.NO_INDEX;

  private final List<StripedCounter> counters = new ArrayList<>();
  private volatile long wide;
  private volatile int narrow;

  private SettleSelfTest() {}

  /** Tests the hooks in an atomic, array or updater class, or in {@code ObjectStreamClass}. */
  public static boolean passes(Class<?> type) {
    SettleSelfTest test = new SettleSelfTest();
    try {
      return test.settles(type);
    } catch (IOException unexpected) {
      return false;
    } finally {
      for (StripedCounter counter : test.counters) {
        counter.drop();
        GlobalTable.TABLE.remove(counter);
      }
    }
  }

  private boolean settles(Class<?> type) throws IOException {
    if (type == AtomicLong.class) {
      return withOne(new AtomicLong(), NO_INDEX).get() == 1;
    } else if (type == AtomicInteger.class) {
      return withOne(new AtomicInteger(), NO_INDEX).getAndIncrement() == 1;
    } else if (type == AtomicLongArray.class) {
      return withOne(new AtomicLongArray(2), 1).get(1) == 1;
    } else if (type == AtomicIntegerArray.class) {
      return withOne(new AtomicIntegerArray(2), 1).getAndIncrement(1) == 1;
    } else if (AtomicLongFieldUpdater.class.isAssignableFrom(type)) {
      AtomicLongFieldUpdater<SettleSelfTest> updater =
          AtomicLongFieldUpdater.newUpdater(SettleSelfTest.class, "wide");
      return addOneTo("wide", updater) && updater.get(this) == 1;
    } else if (AtomicIntegerFieldUpdater.class.isAssignableFrom(type)) {
      AtomicIntegerFieldUpdater<SettleSelfTest> updater =
          AtomicIntegerFieldUpdater.newUpdater(SettleSelfTest.class, "narrow");
      return addOneTo("narrow", updater) && updater.getAndIncrement(this) == 1;
    }
    return Arrays.equals(
        serialized(withOne(new AtomicLong(), NO_INDEX), withOne(new AtomicLongArray(1), 0)),
        serialized(new AtomicLong(1), new AtomicLongArray(new long[] {1})));
  }

  private static byte[] serialized(Object first, Object second) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(first);
      out.writeObject(second);
    }
    return bytes.toByteArray();
  }

  /** Stripes the atomic, adds 1 to its stripes, and returns it. */
  private <T> T withOne(T atomic, int index) {
    addOne(new StripedCounter(atomic, atomic, index, null, 1, true));
    return atomic;
  }

  private boolean addOneTo(String field, Object updater) {
    if (Updaters.holderOf(updater) == null) {
      return false;
    }
    addOne(new StripedCounter(updater, this, NO_INDEX, field, 1, true));
    return true;
  }

  private void addOne(StripedCounter counter) {
    if (GlobalTable.TABLE.insert(counter)) {
      counters.add(counter);
      counter.open();
      counter.add(1, JdkInternals.threadId());
    }
  }
}
