package com.example.bench;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/**
 * Loops over shared counters. Each does {@link #BATCH} operations, and passes on a value so that
 * the JIT cannot remove its work. A name that ends in {@code -by-hand} is the same loop on {@code
 * LongAdder}s.
 */
final class CounterLoops {
  /** Every number of adds for a read must divide this. */
  static final int BATCH = 8000;

  private static final int IDS_PER_ADD = 1000;
  private static final int BUCKETS = 8;
  private static final int COUNTERS = 256;

  // The arrays are allocated between the counter and the IDs, so those share no cache line.
  private static final AtomicLong COUNTER = new AtomicLong();
  private static final AtomicLong[] ATOMICS = atomics(COUNTERS);
  private static final LongAdder[] ADDERS =
      Stream.generate(LongAdder::new).limit(COUNTERS).toArray(LongAdder[]::new);
  private static final AtomicLong IDS = new AtomicLong();
  private static final LongAdder ADDER = new LongAdder();
  private static final AtomicLongArray HISTOGRAM = new AtomicLongArray(BUCKETS);
  private static final Runnable INCREMENT = new AtomicLong()::incrementAndGet;
  private static final Runnable INCREMENT_ADDER = new LongAdder()::increment;
  private static final Source SOURCE = new Source();
  private static final Neighbours NEIGHBOURS = new Neighbours();

  private static final class Source {
    static final AtomicLongFieldUpdater<Source> USES =
        AtomicLongFieldUpdater.newUpdater(Source.class, "uses");

    final LongAdder adder = new LongAdder();

    @SuppressWarnings("UnusedVariable") // The updater uses it.
    volatile long uses;
  }

  /** These are allocated one after another, so they share cache lines. */
  private static final class Neighbours {
    final AtomicLong requests = new AtomicLong();
    final AtomicLong hits = new AtomicLong();
    final AtomicLong bytesRead = new AtomicLong();
    final AtomicLong bytesWritten = new AtomicLong();
  }

  private CounterLoops() {}

  static LongUnaryOperator named(String name, int parameter) {
    switch (name) {
      case "add":
        return CounterLoops::add;
      case "add-by-hand":
        return CounterLoops::addToAdder;
      case "elements":
        return CounterLoops::addToElements;
      case "elements-by-hand":
        return CounterLoops::addToElementAdders;
      case "reference":
        return CounterLoops::addByReference;
      case "reference-by-hand":
        return CounterLoops::addToAdderByReference;
      case "in-turn":
        return CounterLoops::addInTurn;
      case "in-turn-by-hand":
        return CounterLoops::addToAddersInTurn;
      case "updater":
        return CounterLoops::addByUpdater;
      case "updater-by-hand":
        return CounterLoops::addToAdderField;
      case "neighbours":
        return CounterLoops::addToNeighbours;
      case "spaced":
        return seed -> addAfterWork(seed, parameter);
      case "random":
        AtomicLong[] counters = atomics(parameter);
        return seed -> addAtRandom(seed, counters);
      case "read-every":
        if (BATCH % parameter != 0) {
          throw new IllegalArgumentException(parameter + " does not divide " + BATCH);
        }
        return seed -> addAndRead(seed, parameter);
      case "large-deltas":
        return seed -> addLargeDeltas(seed, parameter);
      case "ids":
        return seed -> drawIds(seed, parameter);
      default:
        throw new IllegalArgumentException("there is no loop " + name);
    }
  }

  private static AtomicLong[] atomics(int count) {
    return Stream.generate(AtomicLong::new).limit(count).toArray(AtomicLong[]::new);
  }

  private static long add(long seed) {
    for (int i = 0; i < BATCH; i++) {
      COUNTER.incrementAndGet();
    }
    return seed;
  }

  private static long addToAdder(long seed) {
    for (int i = 0; i < BATCH; i++) {
      ADDER.increment();
    }
    return seed;
  }

  private static long addToElements(long seed) {
    for (int i = 0; i < BATCH; i++) {
      HISTOGRAM.incrementAndGet(i & (BUCKETS - 1));
    }
    return seed;
  }

  private static long addToElementAdders(long seed) {
    for (int i = 0; i < BATCH; i++) {
      ADDERS[i & (BUCKETS - 1)].increment();
    }
    return seed;
  }

  private static long addByReference(long seed) {
    for (int i = 0; i < BATCH; i++) {
      INCREMENT.run();
    }
    return seed;
  }

  private static long addToAdderByReference(long seed) {
    for (int i = 0; i < BATCH; i++) {
      INCREMENT_ADDER.run();
    }
    return seed;
  }

  private static long addInTurn(long seed) {
    for (int i = 0; i < BATCH; i++) {
      ATOMICS[i & (COUNTERS - 1)].incrementAndGet();
    }
    return seed;
  }

  private static long addToAddersInTurn(long seed) {
    for (int i = 0; i < BATCH; i++) {
      ADDERS[i & (COUNTERS - 1)].increment();
    }
    return seed;
  }

  private static long addByUpdater(long seed) {
    for (int i = 0; i < BATCH; i++) {
      Source.USES.incrementAndGet(SOURCE);
    }
    return seed;
  }

  private static long addToAdderField(long seed) {
    for (int i = 0; i < BATCH; i++) {
      SOURCE.adder.increment();
    }
    return seed;
  }

  private static long addAfterWork(long seed, int steps) {
    long state = seed;
    for (int i = 0; i < BATCH; i++) {
      state = Work.steps(state, steps);
      COUNTER.incrementAndGet();
    }
    return state;
  }

  private static long addToNeighbours(long seed) {
    for (int i = 0; i < BATCH; i++) {
      NEIGHBOURS.requests.incrementAndGet();
      NEIGHBOURS.hits.incrementAndGet();
      NEIGHBOURS.bytesRead.addAndGet(40);
      NEIGHBOURS.bytesWritten.addAndGet(14);
    }
    return seed;
  }

  private static long addAtRandom(long seed, AtomicLong[] counters) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    for (int i = 0; i < BATCH; i++) {
      counters[random.nextInt(counters.length)].incrementAndGet();
    }
    return seed;
  }

  private static long addAndRead(long seed, int addsPerRead) {
    long state = seed;
    for (int done = 0; done < BATCH; done += addsPerRead) {
      for (int i = 0; i < addsPerRead; i++) {
        COUNTER.incrementAndGet();
      }
      state += COUNTER.get();
    }
    return state;
  }

  private static long addLargeDeltas(long seed, int bits) {
    long state = seed;
    for (int i = 0; i < BATCH; i++) {
      state += 0x9E3779B97F4A7C15L;
      COUNTER.addAndGet(state >>> (Long.SIZE - bits));
    }
    return state;
  }

  /** The IDs cannot be striped. The counter gets an occasional add, so that it is not idle. */
  private static long drawIds(long seed, int steps) {
    long state = seed;
    for (int done = 0; done < BATCH; done += IDS_PER_ADD) {
      for (int i = 0; i < IDS_PER_ADD; i++) {
        state = Work.steps(state + IDS.incrementAndGet(), steps);
      }
      COUNTER.incrementAndGet();
    }
    return state;
  }
}
