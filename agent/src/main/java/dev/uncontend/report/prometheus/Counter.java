package dev.uncontend.report.prometheus;

import dev.uncontend.model.Hotspot;

/** What is counted for each field. */
enum Counter {
  LOST_SECONDS("Estimated CPU time lost to contention."),
  WRITES("Writes and attempted writes, estimated from samples."),
  HANDOFFS("Writes that found the value last written by another core."),
  RETRIES("Compare-and-set calls that another thread made fail."),
  REPAIRED_WRITES("Adds that went to stripes."),
  WAITED_SECONDS("Estimated time that threads were blocked or parked.");

  final String help;

  Counter(String help) {
    this.help = help;
  }

  /** The value of each counter, in the order above. Time is in nanoseconds. */
  static long[] allOf(Hotspot hotspot) {
    Counter[] counters = values();
    long[] values = new long[counters.length];
    for (int i = 0; i < counters.length; i++) {
      values[i] = counters[i].of(hotspot);
    }
    return values;
  }

  private long of(Hotspot hotspot) {
    switch (this) {
      case LOST_SECONDS:
        return hotspot.lostNanos;
      case WAITED_SECONDS:
        return hotspot.waitedNanos;
      case WRITES:
        return hotspot.counts.operations;
      case HANDOFFS:
        return hotspot.handoffs;
      case RETRIES:
        return hotspot.counts.retries;
      case REPAIRED_WRITES:
        return hotspot.striping == null
            ? 0
            : hotspot.striping.operations + hotspot.striping.skipped;
    }
    throw new AssertionError(this);
  }

  String format(long value) {
    return this == LOST_SECONDS || this == WAITED_SECONDS
        ? Double.toString(value / 1e9)
        : Long.toUnsignedString(value);
  }
}
