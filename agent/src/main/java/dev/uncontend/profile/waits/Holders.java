package dev.uncontend.profile.waits;

import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.ThreadPeek;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a pool whose idle threads queue at a lock, while its holder waits for the next job, as
 * in {@code synchronized (socket) { socket.accept(); }}.
 */
final class Holders {
  private Holders() {}

  /** The thread that holds the lock for which this one is parked, or null. */
  static @Nullable Thread ownerFor(Thread waiter) {
    Object blocker = LockSupport.getBlocker(waiter);
    Thread owner =
        blocker instanceof AbstractOwnableSynchronizer
            ? ThreadPeek.ownerOf((AbstractOwnableSynchronizer) blocker)
            : null;
    // A virtual thread is in no list, and its stack cannot be taken in this way.
    return owner != null && ThreadPeek.statusOf(owner) != 0 ? owner : null;
  }

  /**
   * A monitor's owner is unknown, so a thread is picked that might be it: mostly one of those whose
   * names are most like the waiter's.
   */
  static @Nullable Thread suspectFor(Thread waiter, List<Thread> all, SplittableRandom random) {
    boolean isWaiting = (ThreadPeek.statusOf(waiter) & ThreadPeek.IN_OBJECT_WAIT) != 0;
    int notHolding = ThreadPeek.BLOCKED | (isWaiting ? ThreadPeek.IN_OBJECT_WAIT : 0);
    boolean byName = isWaiting || random.nextInt(4) > 0;
    String name = withoutDigits(waiter.getName());
    Thread suspect = null;
    int bestLikeness = 0;
    int equals = 0;
    for (Thread other : all) {
      if (other == waiter
          || other instanceof AgentThread
          || other.getThreadGroup() != waiter.getThreadGroup()
          || (ThreadPeek.statusOf(other) & notHolding) != 0) {
        continue;
      }
      int likeness = byName ? commonLetters(withoutDigits(other.getName()), name) : 0;
      equals = likeness > bestLikeness ? 0 : equals;
      bestLikeness = Math.max(bestLikeness, likeness);
      if (likeness == bestLikeness && random.nextInt(++equals) == 0) {
        suspect = other;
      }
    }
    return suspect;
  }

  private static String withoutDigits(String name) {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (!Character.isDigit(name.charAt(i))) {
        letters.append(name.charAt(i));
      }
    }
    return letters.toString();
  }

  private static int commonLetters(String one, String other) {
    int length = 0;
    while (length < Math.min(one.length(), other.length())
        && one.charAt(length) == other.charAt(length)) {
      length++;
    }

    return length;
  }

  /** Whether some thread waits on a condition of the lock for which this one is parked. */
  static boolean isConditionAwaited(Thread waiter, Thread[] all) {
    Object lock = LockSupport.getBlocker(waiter);
    for (int i = 0; lock instanceof AbstractQueuedSynchronizer && i < all.length; i++) {
      Object blocker = LockSupport.getBlocker(all[i]);
      if (blocker instanceof AbstractQueuedSynchronizer.ConditionObject
          && ((AbstractQueuedSynchronizer) lock)
              .owns((AbstractQueuedSynchronizer.ConditionObject) blocker)) {
        return true;
      }
    }
    return false;
  }

  /** The innermost frame that runs the waiter's method, or -1. */
  static int frameIn(StackTraceElement[] stack, StackTraceElement asking) {
    for (int i = 0; i < stack.length; i++) {
      if (stack[i].getClassName().equals(asking.getClassName())
          && stack[i].getMethodName().equals(asking.getMethodName())) {
        return i;
      }
    }
    return -1;
  }

  static boolean isInObjectWait(StackTraceElement[] stack) {
    return stack[0].getClassName().equals("java.lang.Object")
        && stack[0].getMethodName().startsWith("wait");
  }

  /**
   * How much of a waiter's code another thread is at work in. The waiter is in {@code Object.wait}.
   */
  static WaitSample.Peer peerOf(StackTraceElement[] waiter, StackTraceElement[] other) {
    WaitSample.Peer peer = WaitSample.Peer.NONE;
    String waitingClass = null;
    boolean isCaller = true;
    for (int i = 0; i < waiter.length && other.length > 0 && !isInObjectWait(other); i++) {
      String type = waiter[i].getClassName();
      if (isJdk(waiter[i]) || type.indexOf('/') >= 0) {
        continue;
      }
      waitingClass = waitingClass == null ? type : waitingClass;
      boolean isShared = frameIn(other, waiter[i]) >= 0;
      if (isShared && isCaller) {
        return WaitSample.Peer.IN_THE_CALLER;
      }
      isCaller &= type.equals(waitingClass);
      peer = isShared ? WaitSample.Peer.FURTHER_OUT : peer;
    }
    return peer;
  }

  /** Whether the stack asks one of the JDK's queues for an item. */
  static boolean asksQueue(StackTraceElement[] stack) {
    for (int i = 0; i < stack.length && isJdk(stack[i]); i++) {
      String method = stack[i].getMethodName();
      if (stack[i].getClassName().startsWith("java.util.concurrent.")
          && (method.startsWith("take") || method.startsWith("poll"))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a holder waits for work. One that waits for a latch, a future or a socket's answer has
   * made a slow call.
   *
   * @param holding the frame that holds the monitor, or -1 for a lock
   */
  static boolean waitsForWork(StackTraceElement[] stack, int holding) {
    int last = holding < 0 ? stack.length - 1 : holding;
    boolean isParked = stack[0].getMethodName().startsWith("park");
    for (int i = 0; i <= last && isJdk(stack[i]); i++) {
      String call = stack[i].getClassName() + "." + stack[i].getMethodName();
      // A wait in the holding method itself has most likely let go of that same monitor.
      boolean waitsElsewhere =
          call.startsWith("java.lang.Object.wait")
              && i < last
              && !isJdk(stack[i + 1])
              && i + 1 != holding;
      if (waitsElsewhere
          || isAtInput(call)
          || (isParked && call.contains("$ConditionObject.await"))
          || (isParked && call.startsWith("java.util.concurrent.Semaphore."))) {
        return true;
      }
    }
    return (isParked && asksQueue(stack)) || (stack[0].isNativeMethod() && readsLine(stack));
  }

  private static boolean isAtInput(String call) {
    return (call.startsWith("java.net.") || call.startsWith("sun.nio.ch."))
        && (call.endsWith(".accept")
            || call.endsWith(".receive")
            || call.endsWith(".lockAndDoSelect"));
  }

  private static boolean readsLine(StackTraceElement[] stack) {
    for (int i = 0; i < stack.length && isJdk(stack[i]); i++) {
      if (stack[i].getClassName().equals("java.io.BufferedReader")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isJdk(StackTraceElement frame) {
    return "java.base".equals(frame.getModuleName());
  }
}
