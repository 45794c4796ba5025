package dev.uncontend.profile.machine;

import dev.uncontend.bounded.LruMap;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Set;

/**
 * Adds up the time in which two threads wrote atomics in parallel. A run with no such time could
 * not have shown contention, whatever its code.
 *
 * <p>Time is cut into intervals. An interval counts if a probe saw contention in it. It also counts
 * if the process used more than one core in it, and two threads that were runnable at its end each
 * wrote shortly before and after that moment. The writes are needed because the JIT compiler also
 * fills a second core, and a thread that waits for input also reads as runnable.
 */
public final class Overlap {
  /** Writes of one thread that are further apart than this say nothing about the time between. */
  private static final long MAX_GAP_NANOS = 1_000_000_000;

  /** Enough to cover that gap, and the second for which a sample can wait for the collector. */
  private static final int MAX_INTERVALS = 32;

  private static final int MAX_THREADS = 4096;

  private final ArrayDeque<Interval> intervals = new ArrayDeque<>();
  private final Map<Long, Long> lastWriteByThread = new LruMap<>(MAX_THREADS);
  private Interval open;
  private long nanos;

  private static final class Interval {
    final long start;
    long end;
    Set<Long> runnable = Set.of();
    boolean hasCarriers;
    int writers;
    boolean counts;

    Interval(long start) {
      this.start = start;
    }
  }

  Overlap(long start) {
    open = new Interval(start);
  }

  /**
   * Ends the open interval, and begins the next.
   *
   * @param runnable the ids of the runnable threads; empty if at most one core was busy
   * @param hasCarriers whether virtual threads may have been running on several cores
   */
  void endInterval(long end, Set<Long> runnable, boolean hasCarriers) {
    open.end = end;
    open.runnable = runnable;
    open.hasCarriers = hasCarriers;
    nanos += open.counts ? end - open.start : 0;
    if (intervals.size() == MAX_INTERVALS) {
      intervals.removeFirst();
    }
    intervals.addLast(open);
    open = new Interval(end);
  }

  /** Records a sampled write, which may be from an interval that has already ended. */
  public void addWrite(long threadId, boolean virtual, long time, boolean contended) {
    open.counts |= contended && time - open.start >= 0;
    Long previous = lastWriteByThread.put(threadId, time);
    long writingSince = previous != null && time - previous <= MAX_GAP_NANOS ? previous : time;
    for (Interval interval : intervals) {
      boolean spansEnd = interval.end - writingSince > 0 && interval.end - time <= 0;
      if (spansEnd && (virtual ? interval.hasCarriers : interval.runnable.contains(threadId))) {
        interval.writers++;
      }
      boolean isInside = time - interval.start >= 0 && time - interval.end < 0;
      if (!interval.counts && ((contended && isInside) || interval.writers >= 2)) {
        interval.counts = true;
        nanos += interval.end - interval.start;
      }
    }
  }

  long nanos() {
    return nanos;
  }
}
