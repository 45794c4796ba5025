package dev.uncontend.profile.machine;

import dev.uncontend.profile.loss.Slices;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.ThreadPeek;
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
  private int threadCount;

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
  private int findRunnable(Set<Long> runnable) {
    Thread[] threads = ThreadPeek.all(threadCount);
    threadCount = threads.length;
    int carriers = 0;
    for (int i = 0; i < threads.length && runnable.size() < MOST_THREADS; i++) {
      // A carrier reads as waiting while it runs a virtual thread.
      if (ThreadPeek.isCarrier(threads[i])) {
        carriers++;
      } else if ((ThreadPeek.statusOf(threads[i]) & ThreadPeek.RUNNABLE) != 0) {
        runnable.add(JdkInternals.idOf(threads[i]));
      }
    }
    return carriers;
  }

  /**
   * The two measures may cover the same time, so they are not added. A second of it takes two of
   * CPU time.
   */
  public double seconds(double cpuSeconds) {
    return cores < 2
        ? 0
        : Math.min(cpuSeconds / 2, (double) Math.max(overlap.nanos(), unsampledNanos) / 1e9);
  }
}
