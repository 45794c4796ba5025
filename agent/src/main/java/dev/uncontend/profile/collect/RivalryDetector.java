package dev.uncontend.profile.collect;

import dev.uncontend.bounded.LruMap;
import java.util.Map;

/**
 * Notices from samples alone that one thread's write met another thread on the same word. It covers
 * what probes miss: threads that alternate slowly, or on one core.
 */
final class RivalryDetector {
  private static final int WRITER = 0;
  private static final int FAILER = 1;

  /** The last thread that wrote and that failed, each kept until a rival is paired with it. */
  private final Map<Long, long[]> words = new LruMap<>(4096);

  /** Whether this sample pairs up with an earlier one. A write pairs with at most one failure. */
  boolean meet(long word, long thread, boolean failed) {
    long[] last = words.get(word);
    if (last == null) {
      last = new long[2];
      words.put(word, last);
    }
    boolean afterRivalWrite = last[WRITER] != 0 && last[WRITER] != thread;
    if (failed) {
      last[WRITER] = afterRivalWrite ? 0 : last[WRITER];
      last[FAILER] = afterRivalWrite ? 0 : thread;
      return afterRivalWrite;
    }
    boolean afterRivalFailure = last[FAILER] != 0 && last[FAILER] != thread;
    last[WRITER] = afterRivalFailure ? 0 : thread;
    last[FAILER] = 0;
    return afterRivalWrite || afterRivalFailure;
  }
}
