package com.example.safety;

import java.lang.ref.Reference;
import java.util.concurrent.TimeUnit;

/** What stays on the heap. */
public final class Heap {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

  private Heap() {}

  public static long retainedBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  public static boolean isCollected(Reference<?> reference) throws InterruptedException {
    long start = System.nanoTime();
    while (reference.get() != null && System.nanoTime() - start < PATIENCE_NANOS) {
      System.gc();
      Thread.sleep(100);
    }
    return reference.get() == null;
  }
}
