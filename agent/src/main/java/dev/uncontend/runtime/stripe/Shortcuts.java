package dev.uncontend.runtime.stripe;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.JdkInternals;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten code calls before a call whose result it drops, in case that result is an add's.
 * Nearly all such sites are off for good, and cost one load.
 *
 * <p>A site has room for two shortcuts, each for one class of receiver. They are constants to the
 * JIT, and so are never replaced, only turned off and on.
 */
public final class Shortcuts {
  /** Sites are numbered from 0 up to this. */
  public static final int SITES = 1 << 14;

  // The states of a site.
  public static final byte OFF = 0;
  public static final byte ON = 1;

  /** As {@link #ON}, but a call that no shortcut fits leaves a {@link Question}. */
  public static final byte ASKING = 2;

  private static final int MAILBOXES = 16;
  private static final long PATIENCE_NANOS = 2_000_000_000;

  private static final byte[] STATES = new byte[SITES];
  @Stable private static final @Nullable Shortcut[] KNOWN = new Shortcut[2 * SITES];

  /** A question that is overwritten is asked again by the site's next call. */
  private static final @Nullable Question[] QUESTIONS = new Question[MAILBOXES];

  private static volatile Shortcut[] active = {};
  private static volatile @Nullable Thread answerer;
  private static volatile boolean waits;

  private Shortcuts() {}

  @ForceInline
  public static boolean isOn(int site) {
    return STATES[site] != OFF;
  }

  /** Returns false if the caller must make its call. It is given the call's first two numbers. */
  @ForceInline
  public static boolean tryAdd(
      @Nullable Object receiver, @Nullable Object argument, long first, long second, int site) {
    Shortcut one = KNOWN[2 * site];
    if (one != null && one.tryAdd(receiver, argument, first, second)) {
      return true;
    }
    Shortcut other = KNOWN[2 * site + 1];
    if (other != null && other.tryAdd(receiver, argument, first, second)) {
      return true;
    }
    if (STATES[site] == ASKING && receiver != null) {
      ask(receiver, argument, site);
    }
    return false;
  }

  @DontInline
  private static void ask(Object receiver, @Nullable Object argument, int site) {
    Question earlier = QUESTIONS[site & (MAILBOXES - 1)];
    if ((earlier != null && !waits)
        || fits(KNOWN[2 * site], receiver, argument)
        || fits(KNOWN[2 * site + 1], receiver, argument)
        || Thread.currentThread() instanceof AgentThread) {
      return;
    }
    try {
      Question question = new Question(site, receiver, argument);
      long start = System.nanoTime();
      do {
        if (QUESTIONS[site & (MAILBOXES - 1)] == null) {
          QUESTIONS[site & (MAILBOXES - 1)] = question;
          LockSupport.unpark(answerer);
        }
        if (waits) {
          SpinLock.giveWay();
        }
      } while (waits
          && !question.answered
          && STATES[site] == ASKING
          && System.nanoTime() - start < PATIENCE_NANOS);
      if (waits && STATES[site] == ASKING) {
        // The agent may need a lock that this thread holds. Each call must not wait for it anew.
        STATES[site] = ON;
      }
    } catch (VirtualMachineError noStackOrHeap) {
      // A later call asks again.
    }
  }

  private static boolean fits(
      @Nullable Shortcut shortcut, Object receiver, @Nullable Object argument) {
    return shortcut != null && shortcut.leadsSomewhere(receiver, argument);
  }

  /** Whether these frames, innermost first, are those of an add that a shortcut could make. */
  public static boolean covers(StackFrame[] frames) {
    int caller = 1;
    while (caller < frames.length && frames[caller].getDeclaringClass().getClassLoader() == null) {
      caller++;
    }
    for (Shortcut shortcut : active) {
      if (caller < frames.length
          && shortcut.lastClass.equals(frames[caller].getClassName())
          && shortcut.lastMethod.equals(frames[caller].getMethodName())) {
        return true;
      }
    }
    return false;
  }

  /** Names the thread to wake for a question. With {@code forced}, all sites ask, and wait. */
  public static void begin(Thread thread, boolean forced) {
    answerer = thread;
    waits = forced;
    if (forced) {
      Arrays.fill(STATES, ASKING);
    }
  }

  /** Turns every site off, and lets go of the application's objects. */
  public static void end() {
    waits = false;
    answerer = null;
    Arrays.fill(STATES, OFF);
    Arrays.fill(QUESTIONS, null);
    for (Shortcut shortcut : active) {
      shortcut.setOn(false);
    }
  }

  public static void setState(int site, byte state) {
    STATES[site] = state;
  }

  /** Names all the shortcuts that are on. */
  public static void setActive(Shortcut[] shortcuts) {
    active = shortcuts;
  }

  /** Takes a question out, or returns null if there is none. */
  public static @Nullable Question nextQuestion() {
    for (int box = 0; box < MAILBOXES; box++) {
      Question question = QUESTIONS[box];
      if (question != null) {
        QUESTIONS[box] = null;
        return question;
      }
    }
    return null;
  }

  /**
   * Gives a site the shortcut, or turns on its equal. Returns which, or null if there is no room.
   */
  public static @Nullable Shortcut install(int site, Shortcut fresh) {
    for (int slot = 2 * site; slot < 2 * site + 2; slot++) {
      Shortcut known = KNOWN[slot];
      if (known == null) {
        JdkInternals.fullFence();
        KNOWN[slot] = fresh;
        return fresh;
      }
      if (known.isSameAs(fresh)) {
        known.setOn(true);
        return known;
      }
    }
    return null;
  }
}
