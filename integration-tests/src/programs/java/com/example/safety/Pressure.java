package com.example.safety;

import com.example.striping.RawField;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Presses on the agent's caps, and then counts the known hotspot. It prints the most that the heap
 * retained at any look, and how long the work took. The arguments are a kind and a size:
 *
 * <ul>
 *   <li>{@code atomics N}: so many atomics, each added to once;
 *   <li>{@code classes N}: runs the classes {@code generated.Sites0} and on;
 *   <li>{@code seconds N}: bursts of new loaders, threads and atomics for so long.
 * </ul>
 */
public final class Pressure {
  private static final int LOOKS = 10;
  private static final long REST_MILLIS = 200;

  private static volatile @Nullable AtomicLong latest;

  private Pressure() {}

  public static void main(String[] args) throws Exception {
    int share = Integer.parseInt(args[1]) / LOOKS;
    long retained = 0;
    long nanos = 0;
    for (int look = 0; look < LOOKS; look++) {
      long start = System.nanoTime();
      press(args[0], look * share, share);
      nanos += System.nanoTime() - start;
      retained = Math.max(retained, Heap.retainedBytes());
    }
    if (Boolean.getBoolean("forced")) {
      awaitStriping();
    }
    Hits hits = new Hits();
    // The classes are run with every operation sampled, which makes each add slow.
    for (int i = args[0].equals("classes") ? 1 : 30; i > 0; i--) {
      Threads.run(2, hits);
    }
    System.out.println(hits);
    System.out.println("retained=" + Math.max(retained, Heap.retainedBytes()));
    System.out.println("millis=" + TimeUnit.NANOSECONDS.toMillis(nanos));
  }

  /**
   * {@code force} pauses while the agent is behind with naming the counters that it has striped.
   */
  private static void awaitStriping() throws InterruptedException {
    long start = System.nanoTime();
    while (!RawField.lags(new AtomicLong(), counter -> counter.incrementAndGet())) {
      if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(2)) {
        throw new AssertionError("force did not resume");
      }
      Thread.sleep(REST_MILLIS);
    }
  }

  private static void press(String kind, int done, int share) throws Exception {
    if (kind.equals("atomics")) {
      Threads.run(2, () -> useAtomics(share / 2));
    } else if (kind.equals("classes")) {
      for (int i = done; i < done + share; i++) {
        Named.create(Pressure.class.getClassLoader(), "generated.Sites" + i).run();
      }
    } else {
      long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(share);
      while (System.nanoTime() - end < 0) {
        Threads.run(4, Named.create(new Island(), Island.HITS));
        Threads.run(2, () -> useAtomics(1000));
        Thread.sleep(REST_MILLIS);
      }
    }
  }

  private static void useAtomics(int count) {
    for (int i = 0; i < count; i++) {
      AtomicLong atomic = new AtomicLong();
      atomic.incrementAndGet();
      latest = atomic;
    }
    if (latest == null) {
      throw new AssertionError("no atomic was made");
    }
  }
}
