package dev.uncontend.profile.machine;

import dev.uncontend.model.Environment;

/** The wall time and the CPU time since profiling began. */
public final class Stopwatch {
  public final long start = System.nanoTime();
  public final int cores;

  private final Machine machine;
  private final long cpuAtStart;
  private final double quotaCores;
  private final long throttledAtStart;

  public Stopwatch(Machine machine) {
    this.machine = machine;
    this.cores = machine.cores();
    this.cpuAtStart = machine.cpuNanos();
    this.quotaCores = machine.quotaCores();
    this.throttledAtStart = throttledNanos();
  }

  private long throttledNanos() {
    return quotaCores > 0 ? machine.throttledNanos() : 0;
  }

  /** The system counts CPU time in coarse ticks, so a short run could seem to use extra cores. */
  public Environment environment(long elapsedNanos) {
    double used = (double) (machine.cpuNanos() - cpuAtStart) / (double) elapsedNanos;
    return new Environment(
        System.getProperty("java.version", ""),
        System.getProperty("os.arch", ""),
        cores,
        Math.min(cores, used),
        quotaCores,
        (double) (throttledNanos() - throttledAtStart) / 1e9);
  }
}
