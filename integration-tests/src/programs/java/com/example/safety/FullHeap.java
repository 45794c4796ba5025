package com.example.safety;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Adds and reads while the heap is full to the last byte, which an atomic does not mind. */
public final class FullHeap {
  private static final long FULL_NANOS = 300_000_000;
  private static final AtomicLong[] COUNTERS = {
    new AtomicLong(), new AtomicLong(), new AtomicLong()
  };

  private static Object @Nullable [] ballast;
  private static long expected;
  private static long wrongReads;
  private static long failures;

  private FullHeap() {}

  public static void main(String[] args) throws InterruptedException {
    Runtime runtime = Runtime.getRuntime();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> runtime.halt(1));
    countFor(FULL_NANOS / 3);
    fillHeap();
    countFor(FULL_NANOS);
    ballast = null;
    Threads.run(1, () -> countFor(FULL_NANOS / 3));
    System.out.println("wrongReads=" + wrongReads);
    System.out.println("failures=" + failures);
  }

  private static void fillHeap() {
    for (int size = 1 << 16; size > 0; size /= 4) {
      try {
        while (true) {
          Object[] link = new Object[size];
          link[0] = ballast;
          ballast = link;
        }
      } catch (OutOfMemoryError noRoomForThisSize) {
        // Smaller arrays may still fit.
      }
    }
  }

  private static void countFor(long nanos) {
    long end = System.nanoTime() + nanos;
    do {
      for (AtomicLong counter : COUNTERS) {
        try {
          for (int i = 0; i < 100; i++) {
            counter.incrementAndGet();
          }
          wrongReads += counter.get() == expected + 100 ? 0 : 1;
        } catch (OutOfMemoryError fromTheAgent) {
          failures++;
        }
      }
      expected += 100;
    } while (System.nanoTime() - end < 0);
  }
}
