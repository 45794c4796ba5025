package dev.uncontend.profile.sample.runtime;

/**
 * The agent's one estimate of how long a cache line takes to move between two cores. The sampler
 * spaces its stacks by it, and the cost model prices handoffs with it.
 *
 * <p>It comes from timed {@link Probe}s, and is the median time of an atomic add that follows
 * another thread's, less that of one that follows the thread's own. It is bounded, because in a
 * busy process some timings measure the scheduler.
 */
public final class HandoffCost {
  public static final HandoffCost IN_THIS_JVM = new HandoffCost();

  private static final int INITIAL_NANOS = 60;
  private static final int MIN_NANOS = 25;
  private static final int MAX_NANOS = 250;
  private static final int ASSUMED_TIMER_NANOS = 25;
  private static final int MIN_TIMINGS = 20;

  // Histograms with a bucket for each nanosecond.
  private final long[] afterOtherThread = new long[1024];
  private final long[] afterSameThread = new long[1024];

  private volatile int nanos = INITIAL_NANOS;
  private long timings;
  private long nextEstimateAt = MIN_TIMINGS;

  /** Adds the timings of a probe that has closed. Only the collector may call it. */
  public void learn(Probe probe) {
    // Entry 0 is not timed, and entry 1 always has to fetch the new log from the thread that made
    // it.
    for (int entry = 2; entry < probe.size(); entry++) {
      if (probe.kind(entry) != 0 && probe.kind(entry - 1) != 0) {
        add(probe.thread(entry) != probe.thread(entry - 1), probe.nanos(entry));
      }
    }
  }

  void add(boolean afterRival, int took) {
    long[] counts = afterRival ? afterOtherThread : afterSameThread;
    counts[Math.min(counts.length - 1, took)]++;
    if (afterRival && ++timings >= nextEstimateAt) {
      nextEstimateAt += timings / 2;
      nanos = estimate();
    }
  }

  public int nanos() {
    return nanos;
  }

  private int estimate() {
    int withMove = median(afterOtherThread);
    int withoutMove = median(afterSameThread);
    int timer = withoutMove < 0 ? ASSUMED_TIMER_NANOS : withoutMove;
    return Math.max(MIN_NANOS, Math.min(MAX_NANOS, withMove - timer));
  }

  /** Negative if there are too few timings. */
  private static int median(long[] timings) {
    long total = 0;
    for (long count : timings) {
      total += count;
    }
    long below = 0;
    for (int nanos = 0; total >= MIN_TIMINGS; nanos++) {
      below += timings[nanos];
      if (2 * below >= total) {
        return nanos;
      }
    }
    return -1;
  }
}
