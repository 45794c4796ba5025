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
 * Lets a dropped add notice that another thread wrote its word at the same moment. While adds
 * <em>listen</em>, an entry point reads the value, makes the original call, and has collided if
 * that call met another value. The read costs a second cache miss on a shared line, so adds listen
 * for only a small share of the time.
 *
 * <p>A collision is recorded on an application's thread, perhaps inside a class loader or a
 * scheduler. So that takes no lock, loads no class, and keeps no object alive.
 */
public final class Collisions {
  private static final int SLOTS = 4096;

  /**
   * The keys of the words whose next collision takes a stack. A slot that is overwritten is asked
   * for again.
   */
  private static final long[] WANTED = new long[SLOTS];

  /** More would tell the keeper nothing, and would leave other words no room in the mailbox. */
  private static final int MOST_POSTS_PER_WORD = 32;

  /** A word that collides this often pays too much for listening, which then ends early. */
  private static final int MOST_COLLISIONS_PER_WORD = 2048;

  /** By slot, the collisions since listening began. Updates race, which only moves a limit. */
  private static final int[] HEARD = new int[SLOTS];

  /** The atomic operation next to each read of this keeps the JIT from hoisting that read. */
  private static boolean listening;

  private Collisions() {}

  @ForceInline
  public static boolean isListening() {
    return listening;
  }

  /** {@link StripeWarmUp#linkCollisions} must have run. */
  public static void setListening(boolean on) {
    if (on) {
      Arrays.fill(HEARD, 0);
    }
    listening = on;
    JdkInternals.fullFence();
  }

  /** Has the word's next collision take a stack. {@link Frames#warmUp} must have run. */
  public static void wantStackOf(Word word) {
    WANTED[slotOf(word.key())] = word.key();
  }

  // These read the real field with no settle and no hook. The reads are volatile, or C2 would move
  // them in front of the test for listening. Where the original call is about to
  // throw, or is not the JDK's, they read nothing.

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
   * Records that an add met another value than its thread had just read. It throws nothing but a
   * {@link StackOverflowError}, which the caller must suppress, since the add has been made.
   */
  @DontInline
  public static void record(Object atomic, @Nullable Object target, int index) {
    try {
      long part = target == null ? -1 : Sightings.partOf(atomic, target, index);
      if (target == null || part < 0) {
        return;
      }
      long key = Word.keyOf(Headers.identityOf(target), part);
      int heard = ++HEARD[slotOf(key)];
      boolean full =
          heard <= MOST_POSTS_PER_WORD
              ? !Sightings.post(new Sighting(new Word(atomic, target, part), stackIfWanted(key)))
              : heard > MOST_COLLISIONS_PER_WORD;
      if (full) {
        listening = false;
      }
    } catch (VirtualMachineError | LinkageError | RuntimeException notTheApplications) {
      // All but the ThreadDeath of Thread.stop, which must reach the application.
    }
  }

  private static StackFrame @Nullable [] stackIfWanted(long key) {
    int slot = slotOf(key);
    if (WANTED[slot] != key) {
      return null;
    }
    WANTED[slot] = 0;
    return Frames.topUnlessWalking();
  }

  private static int slotOf(long key) {
    return (int) ((key * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (SLOTS - 1);
  }
}
