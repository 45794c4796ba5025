package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.JdkInternals;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Knows the words whose writes are left out if they would change nothing.
 *
 * <p>Such a write becomes a full fence and then a read that finds the value already there. That
 * orders what the write would have ordered, and leaves the cache line shared. It is exact for any
 * word at any time, so a lookup may err either way, and nothing here needs to be ordered.
 */
public final class Skips {
  public static final int CAPACITY = 1024;

  private static final int KEYS = 2;
  private static final int SLOT_COUNT = 4 * CAPACITY;

  // The values of "size".
  private static final int EMPTY = 0;
  private static final int FEW = 1;
  private static final int MANY = 2;
  private static final int EVERYTHING = 3;

  /** Stands for no word, since a target may be null. */
  private static final Object NOBODY = new Object();

  /** With many words, each one's target is in the slot of its hash. */
  private static final @Nullable Object[] SLOTS = new Object[SLOT_COUNT];

  private static int size = EMPTY;

  // With few words, a lookup compares pointers, and so reads no line that threads may fight over.
  private static Object target0 = NOBODY;
  private static Object target1 = NOBODY;
  private static long part0;
  private static long part1;

  private Skips() {}

  /** Whether writes to an atomic that is its own word should first look at its value. */
  @ForceInline
  public static boolean isOn(Object atomic) {
    int seen = size;
    if (seen == EMPTY) {
      return false;
    }
    return seen == FEW
        ? target0 == atomic || target1 == atomic
        : seen == EVERYTHING || isInSlot(atomic, 0);
  }

  /** The same for an element or a field. The operands may be such that the write will throw. */
  @ForceInline
  public static boolean isOn(@Nullable Object target, long part) {
    int seen = size;
    if (seen == EMPTY) {
      return false;
    }
    return seen == FEW
        ? (target0 == target && part0 == part) || (target1 == target && part1 == part)
        : target != null && part >= 0 && isInSlot(target, part);
  }

  @ForceInline
  private static boolean isInSlot(Object target, long part) {
    return SLOTS[slotOf(Headers.hashBits(Headers.of(target)), part)] == target;
  }

  @ForceInline
  private static int slotOf(int hash, long part) {
    return StripedCounter.hashOf(hash, (int) part) & (SLOT_COUNT - 1);
  }

  /**
   * Replaces the words. One thread at a time may call it.
   *
   * @param everything whether to add every atomic that is its own word, as {@code force} does
   */
  public static void set(Object[] targets, long[] parts, boolean everything) {
    @Nullable Object[] slots = new Object[SLOT_COUNT];
    for (int i = 0; i < targets.length; i++) {
      slots[slotOf(System.identityHashCode(targets[i]), parts[i])] = targets[i];
    }
    System.arraycopy(slots, 0, SLOTS, 0, SLOT_COUNT);
    target0 = targets.length > 0 ? targets[0] : NOBODY;
    target1 = targets.length > 1 ? targets[1] : NOBODY;
    part0 = parts.length > 0 ? parts[0] : 0;
    part1 = parts.length > 1 ? parts[1] : 0;
    boolean few = targets.length <= KEYS || !Headers.areReadable();
    size = everything ? EVERYTHING : targets.length == 0 ? EMPTY : few ? FEW : MANY;
  }

  /** Lets go of every word. It allocates nothing, and so works on a full heap. */
  public static void clear() {
    size = EMPTY;
    target0 = NOBODY;
    target1 = NOBODY;
    Arrays.fill(SLOTS, null);
  }

  /** Comes before the read that stands in for a write. */
  @ForceInline
  public static void fence() {
    JdkInternals.fullFence();
  }
}
