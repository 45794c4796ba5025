package com.example.threads;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/** What the whole JVM has spent up to one moment, so that a benchmark can explain a gap. */
final class Vitals {
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  /** This moves in steps of 10 ms on Linux, so only a sum over many slices is precise. */
  private final long cpuNanos = SYSTEM.getProcessCpuTime();

  private final long compileMillis =
      ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
  private long collections;
  private long collectionMillis;

  Vitals() {
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      collections += collector.getCollectionCount();
      collectionMillis += collector.getCollectionTime();
    }
  }

  /** Prints what was spent since then, and the size of the heap now. */
  void printSince(Vitals earlier) {
    System.out.println("processCpuNanos=" + (cpuNanos - earlier.cpuNanos));
    System.out.println("compileMillis=" + (compileMillis - earlier.compileMillis));
    System.out.println("collections=" + (collections - earlier.collections));
    System.out.println("collectionMillis=" + (collectionMillis - earlier.collectionMillis));
    System.out.println(
        "heapBytes=" + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getCommitted());
  }
}
