package dev.uncontend.collect;

import dev.uncontend.runtime.AgentThread;

/**
 * Measures for how long the application's threads ran side by side. A run in which they never did
 * could not have shown contention, whatever its code.
 */
final class Parallelism {
  private static final double MORE_THAN_ONE_CORE = 1.2;

  private final Machine machine;
  private final int cores;
  private long checkedAt;
  private long cpuAtCheck;
  private long parallelNanos;
  private boolean contention;

  Parallelism(Machine machine, int cores, long now) {
    this.machine = machine;
    this.cores = cores;
    this.checkedAt = now;
    this.cpuAtCheck = machine.cpuNanos();
  }

  void sawContention() {
    contention = true;
  }

  void check(long now, boolean last) {
    long elapsed = now - checkedAt;
    if (cores < 2 || (elapsed < Slices.NANOS && !last)) {
      return;
    }
    long cpu = machine.cpuNanos();
    // The compilers and the garbage collector can fill a second core too, hence the thread count.
    boolean busy = (double) (cpu - cpuAtCheck) > MORE_THAN_ONE_CORE * (double) elapsed;
    if (contention || (busy && runnableThreads() >= 2)) {
      parallelNanos += elapsed;
    }
    checkedAt = now;
    cpuAtCheck = cpu;
    contention = false;
  }

  /** The JVM's service threads are in the root group, like the agent's own. */
  private static int runnableThreads() {
    ThreadGroup root = AgentThread.rootGroup();
    Thread[] threads = new Thread[root.activeCount() + 8];
    int count = root.enumerate(threads);
    int runnable = 0;
    for (int i = 0; i < count && runnable < 2; i++) {
      Thread thread = threads[i];
      // A carrier reads as waiting while it runs a virtual thread.
      boolean running =
          thread.getState() == Thread.State.RUNNABLE
              || thread.getClass().getName().endsWith(".CarrierThread");
      if (running && thread.getThreadGroup() != root && !thread.getName().equals("DestroyJavaVM")) {
        runnable++;
      }
    }
    return runnable;
  }

  double seconds() {
    return (double) parallelNanos / 1e9;
  }
}
