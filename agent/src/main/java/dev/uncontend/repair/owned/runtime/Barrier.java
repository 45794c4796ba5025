package dev.uncontend.repair.owned.runtime;

/** Makes the stores that other threads have already executed visible to the calling thread. */
public interface Barrier {
  /**
   * Fails only by a stack overflow, in which case it may not have happened.
   *
   * @return for how many nanoseconds it held up the JVM's other threads
   */
  long run();
}
