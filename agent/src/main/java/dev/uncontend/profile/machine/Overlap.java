package dev.uncontend.profile.machine;

import dev.uncontend.bounded.LruMap;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the time in which two threads wrote atomics side by side. A run with none could not have
 * shown contention, whatever its code.
 *
 * <p>Time is cut into windows. One counts if a probe saw threads fight in it. It also counts if the
 * process used more than one core in it, and two threads that were runnable at its end each wrote
 * shortly before and after that moment. A busy compiler fills a second core too, and a thread that
 * waits for input also reads as runnable, but neither writes.
 */
final class Overlap {
  /** Writes of one thread that are further apart than this say nothing about the time between. */
  private static final long LONGEST_GAP_NANOS = 1_000_000_000;

  /**
   * A write or a fight that follows the last one so closely adds nothing that a later one will not.
   */
  private static final long LEAST_GAP_NANOS = 50_000_000;

  /** Enough for the longest gap, and for the second by which a cold collector lags. */
  private static final int MOST_WINDOWS = 32;

  private final ArrayDeque<Window> windows = new ArrayDeque<>();
  private final Map<Long, Long> lastWrites = new LruMap<>(4096);
  private long nanos;
  private @Nullable Long foughtAt;
  private boolean foughtInOpenWindow;

  /**
   * Ends a window.
   *
   * @param runnable the ids of the runnable threads; empty if at most one core was busy
   * @param carriers whether virtual threads may have been running on several cores
   */
  void endWindow(long start, long end, Set<Long> runnable, boolean carriers) {
    if (windows.size() == MOST_WINDOWS) {
      windows.removeFirst();
    }
    Window window = new Window(start, end, runnable, carriers);
    window.counted = foughtInOpenWindow;
    nanos += window.counted ? end - start : 0;
    foughtInOpenWindow = false;
    windows.addLast(window);
  }

  /** Takes in a sample, which may be from a window that has ended or from the open one. */
  void sawWrite(long threadId, boolean virtual, long time, boolean fought) {
    foughtInOpenWindow |= fought && (windows.isEmpty() || time - windows.getLast().end >= 0);
    Long previous = lastWrites.get(threadId);
    if (isNews(previous, time) || (fought && isNews(foughtAt, time))) {
      foughtAt = fought ? Long.valueOf(time) : foughtAt;
      lastWrites.put(threadId, time);
      enter(threadId, virtual, time, previous, fought);
    }
  }

  private static boolean isNews(@Nullable Long last, long time) {
    return last == null || time - last >= LEAST_GAP_NANOS;
  }

  private void enter(
      long threadId, boolean virtual, long time, @Nullable Long previous, boolean fought) {
    boolean steady = previous != null && time - previous <= LONGEST_GAP_NANOS;
    for (Window window : windows) {
      boolean ran = virtual ? window.carriers : window.runnable.contains(threadId);
      if (ran
          && steady
          && previous != null
          && window.end - previous > 0
          && window.end - time <= 0) {
        window.writers++;
      }
      boolean foughtInside = fought && time - window.start >= 0 && time - window.end < 0;
      if (!window.counted && (foughtInside || window.writers >= 2)) {
        window.counted = true;
        nanos += window.end - window.start;
      }
    }
  }

  long nanos() {
    return nanos;
  }

  private static final class Window {
    final long start;
    final long end;
    final Set<Long> runnable;
    final boolean carriers;
    int writers;
    boolean counted;

    Window(long start, long end, Set<Long> runnable, boolean carriers) {
      this.start = start;
      this.end = end;
      this.runnable = runnable;
      this.carriers = carriers;
    }
  }
}
