package com.example.bench;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.LongAdder;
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
}
