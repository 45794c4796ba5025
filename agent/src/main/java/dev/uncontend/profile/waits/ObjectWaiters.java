package dev.uncontend.profile.waits;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.runtime.JdkInternals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Remembers which threads the polls have found in {@code Object.wait}, and when. */
final class ObjectWaiters {
  private static final int MOST_THREADS = 4096;

  /** By thread id: when its latest wait was first seen, and when it was last seen. */
  private final Map<Long, long[]> waits = new LruMap<>(MOST_THREADS);

  private long polledAt;

  /**
   * Takes in the threads that a poll found waiting, and removes from that list those that are idle:
   * they have been there for seconds, or have never been seen to leave a wait, like one that joins
   * another.
   */
  void enter(List<Thread> waiting, long now) {
    List<Thread> recent = new ArrayList<>();
    for (Thread each : waiting) {
      long[] seen = waits.get(JdkInternals.idOf(each));
      if (seen == null || seen[1] != polledAt) {
        seen = new long[] {seen != null ? now : now - WaitPolicy.MEMORY_NANOS, now};
        waits.put(JdkInternals.idOf(each), seen);
      }
      seen[1] = now;
      if (now - seen[0] < WaitPolicy.MEMORY_NANOS) {
        recent.add(each);
      }
    }

    polledAt = now;
    waiting.clear();
    waiting.addAll(recent);
  }

  /** Whether a thread takes its own turns at waiting, as one that only hands out work does not. */
  boolean hasWaitedLately(Thread thread) {
    long[] seen = waits.get(JdkInternals.idOf(thread));
    return seen != null && polledAt - seen[1] < WaitPolicy.MEMORY_NANOS;
  }
}
