package dev.uncontend.profile.machine;

import dev.uncontend.profile.loss.Slices;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.JdkInternals;
import java.util.HashSet;
import java.util.Set;

/** Looks at the process ten times a second, to tell {@link Overlap} which threads were running. */
public final class Parallelism {
  private static final double MORE_THAN_ONE_CORE = 1.2;
  private static final int MOST_THREADS = 256;

  private final Machine machine;
  private final int cores;
  private final Overlap overlap = new Overlap();
  private long checkedAt;
  private long cpuAtCheck;
  private long unsampledNanos;

  public Parallelism(Machine machine, int cores, long now) {
    this.machine = machine;
    this.cores = cores;
    this.checkedAt = now;
    this.cpuAtCheck = machine.cpuNanos();
  }

  public void sawWrite(long threadId, boolean virtual, long time, boolean fought) {
    overlap.sawWrite(threadId, virtual, time, fought);
  }

  /** Counts time in which writers that no sample can see were side by side. */
  public void sawWritersFor(long nanos) {
    unsampledNanos += nanos;
  }

  public void check(long now, boolean last) {
    long elapsed = now - checkedAt;
    if (cores < 2 || (elapsed < Slices.NANOS && !last)) {
      return;
    }
    long cpu = machine.cpuNanos();
    Set<Long> runnable = new HashSet<>();
    int carriers = 0;
    if ((double) (cpu - cpuAtCheck) > MORE_THAN_ONE_CORE * (double) elapsed) {
      carriers = findRunnable(runnable);
    }
    overlap.endWindow(checkedAt, now, runnable, carriers > 1);
    checkedAt = now;
    cpuAtCheck = cpu;
  }

  /** Collects the ids of runnable threads, and returns how many carriers there are. */
  private static int findRunnable(Set<Long> runnable) {
    ThreadGroup root = AgentThread.rootGroup();
    Thread[] threads = new Thread[root.activeCount() + 8];
    int count = root.enumerate(threads);
    int carriers = 0;
    for (int i = 0; i < count && runnable.size() < MOST_THREADS; i++) {
      // A carrier reads as waiting while it runs a virtual thread.
      if (threads[i].getClass().getName().endsWith(".CarrierThread")) {
        carriers++;
      } else if (threads[i].getState() == Thread.State.RUNNABLE) {
        runnable.add(JdkInternals.idOf(threads[i]));
      }
    }
    return carriers;
  }

  /** The two measures may cover the same time, so they are not added. */
  public double seconds() {
    return cores < 2 ? 0 : (double) Math.max(overlap.nanos(), unsampledNanos) / 1e9;
  }
}
