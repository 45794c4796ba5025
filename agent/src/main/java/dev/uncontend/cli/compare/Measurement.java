package dev.uncontend.cli.compare;

import java.util.List;

/** The figures of one run. */
final class Measurement {
  /** Half a tick of the CPU clock. A ratio needs a figure above zero. */
  private static final double LEAST_CPU_SECONDS = 0.005;

  final double wallSeconds;
  final double cpuSeconds;
  final List<Double> metrics;

  Measurement(double wallSeconds, double cpuSeconds, List<Double> metrics) {
    this.wallSeconds = wallSeconds;
    this.cpuSeconds = Math.max(cpuSeconds, LEAST_CPU_SECONDS);
    this.metrics = List.copyOf(metrics);
  }
}
