package com.example.bench;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Loops in the shapes that {@code stripe} repairs, each beside the same loop on {@code LongAdder}s.
 */
final class Shapes {
  private static final int BUCKETS = 8;
  private static final int COUNTERS = 256;

  private static final Runnable HIT = new AtomicLong()::incrementAndGet;
  private static final Runnable HIT_ADDER = new LongAdder()::increment;
  private static final AtomicLongArray HISTOGRAM = new AtomicLongArray(BUCKETS);
  private static final AtomicLong[] MANY =
      Stream.generate(AtomicLong::new).limit(COUNTERS).toArray(AtomicLong[]::new);
  private static final LongAdder[] ADDERS =
      Stream.generate(LongAdder::new).limit(COUNTERS).toArray(LongAdder[]::new);
  private static final Source SOURCE = new Source();

  private static final LongSupplier RETURNING = new Returning();
  private static final Lock LOCK = new ReentrantLock();
  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final long[] ELEMENTS = new long[1];

  private static final class Returning implements LongSupplier {
    private final AtomicLong count = new AtomicLong();

    private long next() {
      return count.incrementAndGet();
    }

    @Override
    public long getAsLong() {
      return next();
    }
  }

  private static final class Source implements Cloneable {
    static final AtomicLongFieldUpdater<Source> USES =
        AtomicLongFieldUpdater.newUpdater(Source.class, "uses");

    final LongAdder adder = new LongAdder();

    @SuppressWarnings("UnusedVariable") // The updater uses it.
    volatile long uses;

    @Override
    public Object clone() throws CloneNotSupportedException {
      return super.clone();
    }
  }

  private Shapes() {}

  /** A name is a shape, with {@code -by-hand} after it for the loop on adders. */
  static void run(String name, int count) {
    switch (name) {
      case "reference":
        byReference(count);
        break;
      case "returned":
        returned(count);
        break;
      case "lock":
        lockAndUnlock(count);
        break;
      case "handle":
        addByHandle(count);
        break;
      case "returned-by-hand":
      case "reference-by-hand":
        byReferenceToAdder(count);
        break;
      case "buckets":
        toBuckets(count);
        break;
      case "buckets-by-hand":
        toBucketAdders(count);
        break;
      case "many":
        toMany(count);
        break;
      case "many-by-hand":
        toManyAdders(count);
        break;
      case "cloneable":
        toCloneable(count);
        break;
      case "cloneable-by-hand":
        toCloneableAdder(count);
        break;
      default:
        throw new IllegalArgumentException("there is no loop " + name);
    }
  }

  private static void byReference(int count) {
    for (int i = 0; i < count; i++) {
      HIT.run();
    }
  }

  private static void byReferenceToAdder(int count) {
    for (int i = 0; i < count; i++) {
      HIT_ADDER.run();
    }
  }

  private static void toBuckets(int count) {
    for (int i = 0; i < count; i++) {
      HISTOGRAM.incrementAndGet(i & (BUCKETS - 1));
    }
  }

  private static void toBucketAdders(int count) {
    for (int i = 0; i < count; i++) {
      ADDERS[i & (BUCKETS - 1)].increment();
    }
  }

  private static void toMany(int count) {
    for (int i = 0; i < count; i++) {
      MANY[i & (COUNTERS - 1)].incrementAndGet();
    }
  }

  private static void toManyAdders(int count) {
    for (int i = 0; i < count; i++) {
      ADDERS[i & (COUNTERS - 1)].increment();
    }
  }

  private static void toCloneable(int count) {
    for (int i = 0; i < count; i++) {
      Source.USES.incrementAndGet(SOURCE);
    }
  }

  private static void toCloneableAdder(int count) {
    for (int i = 0; i < count; i++) {
      SOURCE.adder.increment();
    }
  }

  @SuppressWarnings("ReturnValueIgnored")
  private static void returned(int count) {
    for (int i = 0; i < count; i++) {
      RETURNING.getAsLong();
    }
  }

  @SuppressWarnings("LockNotBeforeTry")
  private static void lockAndUnlock(int count) {
    for (int i = 0; i < count; i++) {
      LOCK.lock();
      LOCK.unlock();
    }
  }

  private static void addByHandle(int count) {
    for (int i = 0; i < count; i++) {
      ELEMENT.getAndAdd(ELEMENTS, 0, 1L);
    }
  }
}
