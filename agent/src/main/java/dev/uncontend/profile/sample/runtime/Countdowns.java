package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.JdkInternals;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/**
 * The first stage of sampling: each thread counts its operations down to zero. The operation that
 * reaches zero is called a <em>tick</em>, and only ticks go on to the {@link Sampler}.
 *
 * <pre>
 * slot:  | left mean lastTick | left mean lastTick | owner random | 64 bytes of padding |
 *          writes               failures
 * </pre>
 *
 * <p>Intervals are geometric, so every operation has the same chance, and threads may use a slot
 * one after another without bias. Any number of threads therefore fits. Threads that run at the
 * same time must not share a slot, since they would contend for it. A thread that finds itself
 * doing so changes the hash function for all threads.
 */
final class Countdowns {
  /** The distance from a thread's countdown of writes to its countdown of failures. */
  static final int FAILURES = 3;

  private static final int MEAN = 1;
  private static final int LAST_TICK = 2;
  private static final int OWNER = 6;
  private static final int RANDOM = 7;

  private static final int SLOT_LENGTH = 16;
  private static final int SLOT_COUNT = 4096;

  private static final long[] SLOTS = new long[SLOT_COUNT * SLOT_LENGTH];

  // Races on these two are harmless, since any multiplier yields a valid slot. It starts as 0.
  private static long multiplier;
  private static long rehashedAt;

  private Countdowns() {}

  /** The index of the calling thread's countdown of writes. */
  @ForceInline
  static int ofThisThread() {
    // At first the id is the slot, so that threads made one after another never collide.
    long id = JdkInternals.threadId();
    long factor = multiplier;
    int slot = factor == 0 ? (int) id : (int) ((id * factor) >>> Integer.SIZE);
    return (slot & (SLOT_COUNT - 1)) * SLOT_LENGTH;
  }

  @ForceInline
  static boolean runsOut(int countdown) {
    long left = SLOTS[countdown] - 1;
    SLOTS[countdown] = left;
    return left <= 0;
  }

  static int slotOf(int countdown) {
    return countdown / SLOT_LENGTH;
  }

  /**
   * Starts the next interval.
   *
   * @param fixedMean the mean to use, or 0 to adapt it to the thread's rate
   * @return the mean of the interval that just ended: the operations this tick stands for
   */
  @DontInline
  static long restart(int countdown, long fixedMean, long now) {
    int slot = slotOf(countdown) * SLOT_LENGTH;
    long ended = Math.max(1, SLOTS[countdown + MEAN]);
    long elapsed = now - SLOTS[countdown + LAST_TICK];
    long mean = fixedMean > 0 ? fixedMean : adapt(ended, elapsed);
    SLOTS[countdown + MEAN] = mean;
    SLOTS[countdown + LAST_TICK] = now;
    SLOTS[countdown] = mean == 1 ? 1 : randomInterval(slot, mean, now);

    long threadId = JdkInternals.threadId();
    if (SLOTS[slot + OWNER] != threadId) {
      SLOTS[slot + OWNER] = threadId;
      if (elapsed < 4 * Tuning.TICK_GAP_NANOS
          && Math.abs(now - rehashedAt) > Tuning.LONGEST_TIME_SLICE_NANOS) {
        rehashedAt = now;
        multiplier = (multiplier + now) * 0x9E3779B97F4A7C15L;
      }
    }
    return ended;
  }

  /** Makes every thread's next operation a tick that stands for itself alone. */
  static void reset() {
    Arrays.fill(SLOTS, 0);
  }

  private static long adapt(long mean, long elapsed) {
    // No operation takes less than a nanosecond, so only a race can lead beyond this.
    long limit = Tuning.TICK_GAP_NANOS;
    if (elapsed < Tuning.TICK_GAP_NANOS / 32) {
      // The mean grows fast here, so that a new thread reaches the right one within one window.
      return Math.min(limit, 4 * mean);
    }
    if (elapsed < Tuning.TICK_GAP_NANOS) {
      return Math.min(limit, mean + mean / 4 + 1);
    }
    return Math.max(1, elapsed > 16 * Tuning.TICK_GAP_NANOS ? mean / 4 : mean * 3 / 4);
  }

  private static long randomInterval(int slot, long mean, long now) {
    long bits = (SLOTS[slot + RANDOM] ^ now) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    SLOTS[slot + RANDOM] = bits;
    double uniform = ((bits >>> 11) + 1) * 0x1p-53;
    return 1 + (long) (Math.log(uniform) / Math.log(1 - 1.0 / mean));
  }
}
