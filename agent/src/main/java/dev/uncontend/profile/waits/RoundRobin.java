package dev.uncontend.profile.waits;

import dev.uncontend.runtime.JdkInternals;
import java.util.List;

/**
 * Chooses the waiting threads whose stacks are taken, in turn. Stacks are so few that a random
 * choice would sometimes miss one lock of a dozen altogether.
 */
final class RoundRobin {
  /** Fibonacci hashing spreads thread ids evenly over a ring, so that the pools are interleaved. */
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  private long position;

  RoundRobin(long seed) {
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
