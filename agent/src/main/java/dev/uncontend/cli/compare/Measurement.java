package dev.uncontend.cli.compare;

import java.util.List;

/** The figures of one run. */
final class Measurement {
  /** Half a tick of the CPU clock. It replaces a measured 0, which would break a ratio. */
  private static final double MIN_CPU_SECONDS = 0.005;

  final double wallSeconds;
  final double cpuSeconds;
  final List<Double> metrics;

  Measurement(double wallSeconds, double cpuSeconds, List<Double> metrics) {
    this.wallSeconds = wallSeconds;
    this.cpuSeconds = Math.max(cpuSeconds, MIN_CPU_SECONDS);
    this.metrics = List.copyOf(metrics);
  }
}
