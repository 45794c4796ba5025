package dev.uncontend.profile.machine;

import dev.uncontend.profile.loss.Slices;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.ThreadPeek;
import java.util.HashSet;
import java.util.Set;

/** Looks at the process ten times a second, to tell {@link Overlap} which threads were running. */
public final class Parallelism {
  private static final double MORE_THAN_ONE_CORE = 1.2;
  private static final int MAX_THREADS = 256;

  public final Overlap overlap;

  private final Machine machine;
  private final int cores;

  private long checkedAt;
  private long cpuAtCheck;
  private long unsampledNanos;
  private int threadCount;

  public Parallelism(Machine machine, int cores, long now) {
    this.machine = machine;
    this.cores = cores;
    this.overlap = new Overlap(now);
    this.checkedAt = now;
    this.cpuAtCheck = machine.cpuNanos();
  }

  /** Adds time in which threads made striped adds in parallel, which no sample sees. */
  public void addUnsampled(long nanos) {
    unsampledNanos += nanos;
  }

  /** Ends an interval if it is long enough, or if it is the last of the run. */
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
    overlap.endInterval(now, runnable, carriers > 1);
    checkedAt = now;
    cpuAtCheck = cpu;
  }

  /** Collects the ids of runnable threads, and returns how many carriers there are. */
  private int findRunnable(Set<Long> runnable) {
    Thread[] threads = ThreadPeek.all(threadCount);
    threadCount = threads.length;
    int carriers = 0;
    for (int i = 0; i < threads.length && runnable.size() < MAX_THREADS; i++) {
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
   * The time in which writers ran in parallel. The sampled and the unsampled time may overlap, so
   * the larger is taken. Parallel time cannot exceed half the CPU time.
   */
  public double seconds(double cpuSeconds) {
    return cores < 2
        ? 0
        : Math.min(cpuSeconds / 2, (double) Math.max(overlap.nanos(), unsampledNanos) / 1e9);
  }
}
