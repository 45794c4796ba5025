package dev.uncontend.repair.skip.runtime;

import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.lang.ref.WeakReference;
import java.util.List;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Knows the words whose writes are left out if they would change nothing.
 *
 * <p>Such a write becomes a full fence and then a read that finds the value already there. That
 * orders what the write would have ordered, and leaves the cache line shared. It is exact for any
 * word at any time, so a lookup may err either way, and nothing here needs to be ordered. No word
 * is kept alive.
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

  private static final WeakReference<Object> NOBODY = new WeakReference<>(null);

  /** With many words, each one's slot has the complement of its target's identity hash. */
  private static final int[] SLOTS = new int[SLOT_COUNT];

  private static int size = EMPTY;

  // With few words, a lookup compares pointers, and so reads no line that threads may fight over.
  private static WeakReference<Object> target0 = NOBODY;
  private static WeakReference<Object> target1 = NOBODY;
  private static long part0;
  private static long part1;

  private static @Nullable SkipSwitch trial;

  private Skips() {}

  /** Whether writes to an atomic that is its own word should first look at its value. */
  @ForceInline
  public static boolean isOn(Object atomic) {
    int seen = size;
    if (seen == EMPTY) {
      return false;
    }
    boolean listed =
        seen == FEW
            ? target0.get() == atomic || target1.get() == atomic
            : seen == EVERYTHING || isInSlot(atomic, 0);
    SkipSwitch gate = trial;
    return listed && (gate == null || gate.pass(atomic, 0));
  }

  /** The same for an element or a field. The operands may be such that the write will throw. */
  @ForceInline
  public static boolean isOn(@Nullable Object target, long part) {
    int seen = size;
    if (seen == EMPTY || target == null) {
      return false;
    }
    boolean listed =
        seen == FEW
            ? (part0 == part && target0.get() == target)
                || (part1 == part && target1.get() == target)
            : part >= 0 && isInSlot(target, part);
    SkipSwitch gate = trial;
    return listed && (gate == null || gate.pass(target, part));
  }

  @ForceInline
  private static boolean isInSlot(Object target, long part) {
    int hash = Headers.hashBits(Headers.of(target)) & Integer.MAX_VALUE;
    return SLOTS[slotOf(hash, part)] == ~hash;
  }

  @ForceInline
  private static int slotOf(int hash, long part) {
    return (hash + 263 * (int) part) & (SLOT_COUNT - 1);
  }

  /**
   * Replaces the words. One thread at a time may call it.
   *
   * @param everything whether to add every atomic that is its own word, as {@code force} does
   */
  public static void set(List<Word> words, boolean everything) {
    int[] slots = new int[SLOT_COUNT];
    for (Word word : words) {
      slots[slotOf(word.instance, word.part)] = ~word.instance;
    }
    System.arraycopy(slots, 0, SLOTS, 0, SLOT_COUNT);
    int count = words.size();
    target0 = count > 0 ? new WeakReference<>(words.get(0).target()) : NOBODY;
    target1 = count > 1 ? new WeakReference<>(words.get(1).target()) : NOBODY;
    part0 = count > 0 ? words.get(0).part : 0;
    part1 = count > 1 ? words.get(1).part : 0;
    boolean few = count <= KEYS || !Headers.areReadable();
    size = everything ? EVERYTHING : count == 0 ? EMPTY : few ? FEW : MANY;
  }

  /** Takes null when a trial ends. */
  public static void setTrial(@Nullable SkipSwitch gate) {
    JdkInternals.fullFence();
    trial = gate;
  }

  /** Ends all skipping. It allocates nothing, and so works on a full heap. */
  public static void clear() {
    size = EMPTY;
  }

  /** Comes before the read that stands in for a write. */
  @ForceInline
  public static void fence() {
    JdkInternals.fullFence();
  }
}
