package dev.uncontend.profile.waits;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.runtime.JdkInternals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Remembers which threads the polls have found in {@code Object.wait}, and when. */
final class ObjectWaiters {
  private static final int MAX_THREADS = 4096;

  private final Map<Long, Wait> latestWaitByThread = new LruMap<>(MAX_THREADS);
  private long polledAt;

  private static final class Wait {
    long firstSeenAt;
    long lastSeenAt;
  }

  /**
   * Records the threads that a poll found waiting, and removes the idle ones from the list. A
   * thread is idle if it has waited for seconds, or if it has never been seen to leave a wait, like
   * one that joins another thread.
   */
  void recordAndRemoveIdle(List<Thread> waiting, long now) {
    List<Thread> all = new ArrayList<>(waiting);
    waiting.clear();
    for (Thread thread : all) {
      Wait wait = latestWaitByThread.get(JdkInternals.idOf(thread));
      if (wait == null) {
        wait = new Wait();
        wait.firstSeenAt = now - WaitPolicy.MEMORY_NANOS;
        latestWaitByThread.put(JdkInternals.idOf(thread), wait);
      } else if (wait.lastSeenAt != polledAt) {
        wait.firstSeenAt = now;
      }
      wait.lastSeenAt = now;
      if (now - wait.firstSeenAt < WaitPolicy.MEMORY_NANOS) {
        waiting.add(thread);
      }
    }
    polledAt = now;
  }

  /** Whether a thread has been in a wait lately. One that only hands out work has not. */
  boolean hasWaitedLately(Thread thread) {
    Wait wait = latestWaitByThread.get(JdkInternals.idOf(thread));
    return wait != null && polledAt - wait.lastSeenAt < WaitPolicy.MEMORY_NANOS;
  }
}
