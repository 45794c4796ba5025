package dev.uncontend.profile.machine;

import dev.uncontend.model.Environment;

/** The wall time since profiling began, and the CPU time that the process got and was denied. */
public final class Stopwatch {
  /** A process that is denied this share of what it asks for may never run two threads at once. */
  private static final double STARVED = 0.2;

  public final long start = System.nanoTime();
  public final int cores;

  private final Machine machine;
  private final long cpuAtStart;
  private final double quotaCores;
  private final long throttledAtStart;
  private final Starvation starvation;

  public Stopwatch(Machine machine) {
    this.machine = machine;
    this.cores = machine.cores();
    this.cpuAtStart = machine.cpuNanos();
    this.quotaCores = machine.quotaCores();
    this.throttledAtStart = throttledNanos();
    this.starvation = new Starvation(machine, cores, start);
  }

  /** Must be called several times a second. */
  public void tick(long now) {
    starvation.readIfDue(now);
  }

  /** The share of two cores that other processes have left to the threads so far, 0 to 1. */
  public double shareOfCores() {
    return 1 - starvation.shareOfTwoCores();
  }

  /** Whether other processes or a quota kept the threads from running side by side. */
  public boolean wasStarved(Environment environment, double seconds) {
    return starvation.shareOfTwoCores() >= STARVED
        || (environment.throttledSeconds >= STARVED * seconds && environment.coresUsed < 2);
  }

  private long throttledNanos() {
    return quotaCores > 0 ? machine.throttledNanos() : 0;
  }

  /** The system counts CPU time in coarse ticks, so a short run could seem to use extra cores. */
  public Environment environment(long elapsedNanos) {
    starvation.catchUp(start + elapsedNanos);
    double used = (double) (machine.cpuNanos() - cpuAtStart) / (double) elapsedNanos;
    return new Environment(
        System.getProperty("java.version", ""),
        System.getProperty("os.arch", ""),
        cores,
        Math.min(cores, used),
        quotaCores,
        (double) (throttledNanos() - throttledAtStart) / 1e9,
        starvation.deniedSeconds());
  }
}
