package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.JdkInternals;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/**
 * The first stage of sampling: each thread counts down to its next <em>tick</em>.
 *
 * <pre>
 * slot:  | left mean lastTick | left mean lastTick | owner random | 64 bytes of padding |
 *          writes               failures
 * </pre>
 *
 * <p>Intervals are geometric, so every operation has the same chance, and threads may use a slot
 * one after another without bias. Any number of threads therefore fits. Only threads that run at
 * the same time must not share a slot, and one that finds itself doing so shuffles all slots.
 */
final class Countdowns {
  /** From a thread's countdown of writes to its countdown of failures. */
  static final int FAILURES = 3;

  private static final int MEAN = 1;
  private static final int LAST_TICK = 2;
  private static final int OWNER = 6;
  private static final int RANDOM = 7;

  private static final int SLOT_LENGTH = 16;
  private static final int SLOT_COUNT = 4096;

  private static final long[] SLOTS = new long[SLOT_COUNT * SLOT_LENGTH];

  // These two race freely: any multiplier yields a valid slot. It is 0 until the first shuffle.
  private static long multiplier;
  private static long shuffledAt;

  private Countdowns() {}

  /** The index of the calling thread's countdown of writes. */
  @ForceInline
  static int ofThisThread() {
    // At first the id is the slot, so that threads made one after another never collide.
    long id = JdkInternals.threadId();
    long shuffle = multiplier;
    int slot = shuffle == 0 ? (int) id : (int) ((id * shuffle) >>> Integer.SIZE);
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
    SLOTS[countdown] = mean == 1 ? 1 : draw(slot, mean, now);

    long threadId = JdkInternals.threadId();
    if (SLOTS[slot + OWNER] != threadId) {
      SLOTS[slot + OWNER] = threadId;
      if (elapsed < 4 * Tuning.TICK_GAP_NANOS
          && Math.abs(now - shuffledAt) > Tuning.LONGEST_TIME_SLICE_NANOS) {
        shuffledAt = now;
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
    long most = Tuning.TICK_GAP_NANOS;
    if (elapsed < Tuning.TICK_GAP_NANOS / 32) {
      // A new thread must find its pace within one window.
      return Math.min(most, 4 * mean);
    }
    if (elapsed < Tuning.TICK_GAP_NANOS) {
      return Math.min(most, mean + mean / 4 + 1);
    }
    return Math.max(1, elapsed > 16 * Tuning.TICK_GAP_NANOS ? mean / 4 : mean * 3 / 4);
  }

  private static long draw(int slot, long mean, long now) {
    long bits = (SLOTS[slot + RANDOM] ^ now) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    SLOTS[slot + RANDOM] = bits;
    double uniform = ((bits >>> 11) + 1) * 0x1p-53;
    return 1 + (long) (Math.log(uniform) / Math.log(1 - 1.0 / mean));
  }
}
