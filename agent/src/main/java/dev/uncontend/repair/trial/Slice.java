package dev.uncontend.repair.trial;

import java.util.Map;

/** What the program did in one stretch of time, with the repairs on or off. */
final class Slice {
  /** Half a tick of the CPU clock. A ratio needs a figure above zero. */
  private static final long LEAST_CPU_NANOS = 5_000_000;

  final long nanos;
  final long cpuNanos;

  /** By field. Empty if some went uncounted. */
  final Map<String, Long> writes;

  Slice(long nanos, long cpuNanos, Map<String, Long> writes) {
    this.nanos = nanos;
    this.cpuNanos = Math.max(LEAST_CPU_NANOS, cpuNanos);
    this.writes = writes;
  }

  double writesTo(String field) {
    return (double) writes.getOrDefault(field, 0L);
  }
}
