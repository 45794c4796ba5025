package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Lets a dropped add notice that another thread wrote its word at the same moment. While detection
 * is on, an entry point reads the value and then makes the original call. If that call finds
 * another value, the add has <em>collided</em>. The read costs a second cache miss on a shared
 * line, so detection is on for only a small share of the time.
 *
 * <p>A collision is recorded on an application's thread, perhaps inside a class loader or a
 * scheduler. So recording must take no lock, load no class, and keep no object alive.
 */
public final class Collisions {
  private static final int SLOTS = 4096;

  /**
   * The keys of the words whose next collision should record a stack. If a request is overwritten,
   * the controller repeats it later.
   */
  private static final long[] STACK_REQUESTS = new long[SLOTS];

  /**
   * More posts in a round would tell the controller nothing, and would crowd other words out of the
   * mailbox.
   */
  private static final int MAX_POSTS_PER_WORD = 32;

  /** Detection slows down a word that collides this often in one round, so it then ends early. */
  private static final int MAX_COLLISIONS_PER_WORD = 2048;

  /**
   * The collisions since detection was switched on, by slot. Updates race, which only makes the
   * limits inexact.
   */
  private static final int[] COLLISIONS = new int[SLOTS];

  /**
   * This need not be volatile. The atomic operation next to each read keeps the JIT from hoisting
   * the read out of a loop.
   */
  private static boolean detecting;

  private Collisions() {}

  @ForceInline
  public static boolean isDetecting() {
    return detecting;
  }

  /** {@link StripeWarmUp#linkCollisions} must have run. */
  public static void setDetecting(boolean on) {
    if (on) {
      Arrays.fill(COLLISIONS, 0);
    }
    detecting = on;
    JdkInternals.fullFence();
  }

  /** Makes the word's next collision record a stack. {@link Frames#warmUp} must have run. */
  public static void requestStackOf(Word word) {
    STACK_REQUESTS[slotOf(word.key())] = word.key();
  }

  // The peek methods read the real field, with no settle and no hook. The reads are volatile, or
  // C2 would move them in front of the test of isDetecting(). They read nothing if the original
  // call is about to throw, or if the updater is not one of the JDK's.

  @ForceInline
  public static long peek(AtomicLong atomic) {
    return JdkInternals.getLongVolatile(atomic, JdkInternals.LONG_VALUE);
  }

  @ForceInline
  public static int peek(AtomicInteger atomic) {
    return JdkInternals.getIntVolatile(atomic, JdkInternals.INT_VALUE);
  }

  public static long peek(AtomicLongArray array, int index) {
    return AtomicArrays.hasIndex(array, index)
        ? JdkInternals.getLongVolatile(
            AtomicArrays.elements(array), AtomicArrays.offsetOf(array, index))
        : 0;
  }

  public static int peek(AtomicIntegerArray array, int index) {
    return AtomicArrays.hasIndex(array, index)
        ? JdkInternals.getIntVolatile(
            AtomicArrays.elements(array), AtomicArrays.offsetOf(array, index))
        : 0;
  }

  public static long peek(AtomicLongFieldUpdater<?> updater, @Nullable Object target) {
    return target != null && Updaters.accepts(updater, target)
        ? JdkInternals.getLongVolatile(target, Updaters.offsetOf(updater))
        : 0;
  }

  public static int peek(AtomicIntegerFieldUpdater<?> updater, @Nullable Object target) {
    return target != null && Updaters.accepts(updater, target)
        ? JdkInternals.getIntVolatile(target, Updaters.offsetOf(updater))
        : 0;
  }

  /**
   * Records that an add found another value than its thread had just read. The caller must suppress
   * a {@link StackOverflowError} from this call, since the add has already been made.
   */
  @DontInline
  public static void record(Object atomic, @Nullable Object target, int index) {
    try {
      long part = target == null ? -1 : AddMailbox.partOf(atomic, target, index);
      if (target == null || part < 0) {
        return;
      }
      long key = Word.keyOf(Headers.identityOf(target), part);
      int collisions = ++COLLISIONS[slotOf(key)];
      boolean full =
          collisions <= MAX_POSTS_PER_WORD
              ? !AddMailbox.post(
                  new ObservedAdd(new Word(atomic, target, part), stackIfRequested(key)))
              : collisions > MAX_COLLISIONS_PER_WORD;
      if (full) {
        detecting = false;
      }
    } catch (VirtualMachineError | LinkageError | RuntimeException notTheApplications) {
      // This leaves out the ThreadDeath of Thread.stop, which must reach the application.
    }
  }

  private static StackFrame @Nullable [] stackIfRequested(long key) {
    int slot = slotOf(key);
    if (STACK_REQUESTS[slot] != key) {
      return null;
    }
    STACK_REQUESTS[slot] = 0;
    return Frames.topUnlessWalking();
  }

  private static int slotOf(long key) {
    return (int) ((key * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (SLOTS - 1);
  }
}
