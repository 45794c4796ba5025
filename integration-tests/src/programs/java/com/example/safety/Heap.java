package com.example.safety;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.concurrent.TimeUnit;

/** What stays on the heap. */
public final class Heap {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

  private Heap() {}

  /** What a full collection leaves, without what other threads allocate just after it. */
  public static long retainedBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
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
