package dev.uncontend.profile.machine;

import dev.uncontend.model.Environment;

/** The wall time since profiling began, and the CPU time that the process got and was denied. */
public final class Stopwatch {
  /** A process that is denied this share of what it asks for may never run two threads at once. */
  private static final double STARVED_SHARE = 0.2;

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
  public void update(long now) {
    starvation.readIfDue(now);
  }

  /** The share that the process got of the CPU time that it asked for on two cores, 0 to 1. */
  public double cpuShare() {
    return 1 - starvation.deniedShareOfTwoCores();
  }

  /** Whether other processes or a quota kept the threads from running side by side. */
  public boolean wasStarved(Environment environment, double seconds) {
    return starvation.deniedShareOfTwoCores() >= STARVED_SHARE
        || (environment.throttledSeconds >= STARVED_SHARE * seconds && environment.coresUsed < 2);
  }

  private long throttledNanos() {
    return quotaCores > 0 ? machine.throttledNanos() : 0;
  }

  /** The figures so far. The cores used are capped, since Linux counts CPU time in coarse steps. */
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
