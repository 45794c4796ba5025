package dev.uncontend.profile.decode;

import dev.uncontend.profile.sample.runtime.Probe;
import dev.uncontend.profile.sample.runtime.Tuning;

/**
 * Learns from surveys how long a cache line takes to move between the cores that actually fight.
 * The result is bounded, since inside a busy process some timings measure the scheduler.
 */
public final class TransferCost {

  private static final int LEAST_NANOS = 25;
  private static final int MOST_NANOS = 250;
  private static final int ASSUMED_TIMER_NANOS = 25;
  private static final int ENOUGH = 20;

  /** Timings by nanosecond, after another thread's entry and after the thread's own. */
  private final int[] moved = new int[1024];

  private final int[] stayed = new int[1024];

  private int nanos = Tuning.TYPICAL_HANDOFF_NANOS;
  private long timings;
  private long nextEstimateAt = ENOUGH;

  void learn(Probe survey) {
    // Entry 0 is not timed, and entry 1 finds the new log in its maker's cache.
    for (int entry = 2; entry < survey.size(); entry++) {
      if (survey.kind(entry) != 0 && survey.kind(entry - 1) != 0) {
        add(survey.thread(entry) != survey.thread(entry - 1), survey.nanos(entry));
      }
    }
  }

  void add(boolean afterRival, int took) {
    int[] counts = afterRival ? moved : stayed;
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
    int withMove = median(moved);
    int withoutMove = median(stayed);
    int timer = withoutMove < 0 ? ASSUMED_TIMER_NANOS : withoutMove;
    return Math.max(LEAST_NANOS, Math.min(MOST_NANOS, withMove - timer));
  }

  /** Negative if there are too few timings. */
  private static int median(int[] timings) {
    long total = 0;
    for (int count : timings) {
      total += count;
    }
    long below = 0;
    for (int nanos = 0; total >= ENOUGH; nanos++) {
      below += timings[nanos];
      if (2 * below >= total) {
        return nanos;
      }
    }
    return -1;
  }
}
