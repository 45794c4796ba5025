package dev.uncontend.profile.waits;

import dev.uncontend.runtime.JdkInternals;
import java.util.List;

/**
 * Has waiting threads give their stacks in turn. Stacks are so few that drawing lots would now and
 * then miss one lock of a dozen altogether.
 */
final class Turns {
  /** Spreads thread ids round a circle, so that any stretch of it has its share of every pool. */
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  private long position;

  Turns(long seed) {
    position = seed * SCATTER;
  }

  /** Takes the thread whose turn it is out of a list, which must not be empty. */
  Thread removeNext(List<Thread> threads) {
    int next = 0;
    for (int i = 1; i < threads.size(); i++) {
      if (Long.compareUnsigned(distanceTo(threads.get(i)), distanceTo(threads.get(next))) < 0) {
        next = i;
      }
    }
    position += distanceTo(threads.get(next)) + 1;
    return threads.remove(next);
  }

  private long distanceTo(Thread thread) {
    return JdkInternals.idOf(thread) * SCATTER - position;
  }
}
