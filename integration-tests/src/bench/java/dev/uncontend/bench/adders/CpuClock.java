package dev.uncontend.bench.adders;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/** Wall time and the process's CPU time since a starting point. */
final class CpuClock {
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  private final long cpuStart = SYSTEM.getProcessCpuTime();
  private final long wallStart = System.nanoTime();

  long wallNanos() {
    return System.nanoTime() - wallStart;
  }

  double coresUsed() {
    return (double) (SYSTEM.getProcessCpuTime() - cpuStart) / wallNanos();
  }
}
