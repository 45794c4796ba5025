package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the latest ticks of two threads on each cache line, to find false sharing. A busy
 * thread ticks several times in a window, so two that tick on one line within that time are running
 * in parallel. Races are harmless, since the collector reports only what many samples show.
 */
final class RecentWrites {
  static final int LINE_BITS = 6;

  private static final int LINE_COUNT_BITS = 8;

  // A record's four longs.
  private static final int ADDRESS = 0;
  private static final int THREAD = 1;
  private static final int TIME = 2;
  private static final int OPERATIONS = 3;
  private static final int RECORD = 4;

  private static final long[] RECORDS = new long[(2 * RECORD) << LINE_COUNT_BITS];

  private RecentWrites() {}

  private static int firstOf(long address) {
    return (int) (((address >>> LINE_BITS) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - LINE_COUNT_BITS))
        * 2
        * RECORD;
  }

  /**
   * Stores a tick in the thread's own record for that line, or else in the older of the two.
   *
   * @return another thread's recent write to another word on the line, if there was one
   */
  @DontInline
  static @Nullable Neighbour record(long address, long operations, long now) {
    int first = firstOf(address);
    long thread = JdkInternals.threadId();
    boolean takesFirst =
        RECORDS[first + THREAD] == thread
            || (RECORDS[first + RECORD + THREAD] != thread
                && RECORDS[first + TIME] - RECORDS[first + RECORD + TIME] < 0);
    int at = takesFirst ? first : first + RECORD;
    RECORDS[at + ADDRESS] = address;
    RECORDS[at + THREAD] = thread;
    RECORDS[at + TIME] = now;
    RECORDS[at + OPERATIONS] = operations;

    int other = takesFirst ? first + RECORD : first;
    long theirs = RECORDS[other + ADDRESS];
    if (RECORDS[other + THREAD] == thread
        || theirs == address
        || theirs >>> LINE_BITS != address >>> LINE_BITS
        || now - RECORDS[other + TIME] > Tuning.WINDOW_NANOS) {
      return null;
    }
    // All threads tick equally often, so the operations in a tick are proportional to a thread's
    // rate.
    double rate = (double) RECORDS[other + OPERATIONS];
    return new Neighbour(
        theirs, RECORDS[other + THREAD], rate / Math.max(1, rate + (double) operations));
  }
}
