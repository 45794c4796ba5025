package dev.uncontend.profile.collect;

import dev.uncontend.bounded.LruMap;
import java.util.Map;

/**
 * Notices that consecutive samples of one word came from different threads. That covers what probes
 * miss: threads that alternate slowly, or that share one core.
 */
final class RivalryDetector {
  private static final int MAX_WORDS = 4096;

  private final Map<Long, Long> lastWriters = new LruMap<>(MAX_WORDS);

  /** Whether this sample follows another thread's write. One write explains one failure at most. */
  boolean followsRival(long word, long thread, boolean failed) {
    Long lastWriter = failed ? lastWriters.remove(word) : lastWriters.put(word, thread);
    return lastWriter != null && lastWriter != thread;
  }
}
