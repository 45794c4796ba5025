package dev.uncontend.stripe.trial;

/** What the program did in one stretch of time, with the stripes on or off. */
final class Slice {
  /** Half a tick of the CPU clock. It replaces a measured 0, which would break a ratio. */
  private static final long MIN_CPU_NANOS = 5_000_000;

  final long nanos;
  final long cpuNanos;

  /** The adds to the chosen word; 0 if they are unknown. */
  final double writes;

  Slice(long nanos, long cpuNanos, double writes) {
    this.nanos = nanos;
    this.cpuNanos = Math.max(MIN_CPU_NANOS, cpuNanos);
    this.writes = writes;
  }
}
