package dev.uncontend.model;

/** The machine a profile was taken on. */
public final class Environment {
  /** The most cores that one application thread, the JIT compiler and the collector use. */
  public static final double CORES_OF_A_SERIAL_RUN = 1.3;

  public final String java;
  public final String arch;

  /** The cores the process may be scheduled on. */
  public final int cores;

  /** The process's CPU time divided by the time profiled. */
  public final double coresUsed;

  /** A container's CPU quota, or 0 without one. */
  public final double quotaCores;

  /** How long that quota kept the process waiting. */
  public final double throttledSeconds;

  /** The CPU time that runnable threads did not get because other processes had the cores. */
  public final double starvedSeconds;

  public Environment(
      String java,
      String arch,
      int cores,
      double coresUsed,
      double quotaCores,
      double throttledSeconds,
      double starvedSeconds) {
    this.java = java;
    this.arch = arch;
    this.cores = cores;
    this.coresUsed = coresUsed;
    this.quotaCores = quotaCores;
    this.throttledSeconds = throttledSeconds;
    this.starvedSeconds = starvedSeconds;
  }
}
