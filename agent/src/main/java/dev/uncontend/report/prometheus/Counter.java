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
    long striped = hotspot.stripedOperations();
    long skipped = hotspot.striping == null ? 0 : hotspot.striping.skipped;
    return new long[] {
      hotspot.lostNanos,
      hotspot.counts.operations,
      hotspot.handoffs,
      hotspot.counts.retries,
      striped + Math.min(skipped, Long.MAX_VALUE - striped),
      hotspot.waitedNanos
    };
  }

  String format(long value) {
    return this == LOST_SECONDS || this == WAITED_SECONDS
        ? Double.toString(value / 1e9)
        : Long.toString(value);
  }
}
