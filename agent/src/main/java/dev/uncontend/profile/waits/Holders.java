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
 * Finds a lock's holder and tells whether it is doing work. Waiters lose nothing if they are the
 * idle threads of a pool and the holder waits for the next job, as in {@code synchronized (socket)
 * { socket.accept(); }}.
 */
final class Holders {
  private Holders() {}

  /**
   * The thread that holds a synchronizer exclusively; null if none does, or if it is no such thing.
   */
  static @Nullable Thread ownerOf(@Nullable Object lock) {
    return lock instanceof AbstractOwnableSynchronizer
        ? ThreadPeek.ownerOf((AbstractOwnableSynchronizer) lock)
        : null;
  }

  /**
   * Guesses the owner of a monitor, which the JVM does not tell cheaply. The guess is usually one
   * of the threads whose names are most like the waiter's, and otherwise any thread of its group.
   */
  static @Nullable Thread guessOwner(Thread waiter, List<Thread> all, SplittableRandom random) {
    boolean isWaiting = (ThreadPeek.statusOf(waiter) & ThreadPeek.IN_OBJECT_WAIT) != 0;
    int notHolding = ThreadPeek.BLOCKED | (isWaiting ? ThreadPeek.IN_OBJECT_WAIT : 0);
    boolean byName = isWaiting || random.nextInt(4) > 0;
    String name = withoutDigits(waiter.getName());
    Thread guess = null;
    int bestSimilarity = 0;
    int ties = 0;
    for (Thread other : all) {
      if (other == waiter
          || other instanceof AgentThread
          || other.getThreadGroup() != waiter.getThreadGroup()
          || (ThreadPeek.statusOf(other) & notHolding) != 0) {
        continue;
      }
      int similarity = byName ? commonPrefixLength(withoutDigits(other.getName()), name) : 0;
      ties = similarity > bestSimilarity ? 0 : ties;
      bestSimilarity = Math.max(bestSimilarity, similarity);
      if (similarity == bestSimilarity && random.nextInt(++ties) == 0) {
        guess = other;
      }
    }
    return guess;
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

  private static int commonPrefixLength(String one, String other) {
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

  /** Finds where another thread is running the code of one that is in {@code Object.wait}. */
  static WaitSample.Peer peerOf(StackTraceElement[] waiter, StackTraceElement[] other) {
    WaitSample.Peer peer = WaitSample.Peer.NONE;
    String waitingClass = null;
    boolean isCaller = true;
    for (int i = 0; i < waiter.length; i++) {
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
  static boolean takesFromQueue(StackTraceElement[] stack) {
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
   * Whether a holder waits for work. One that waits for a latch, a future or a socket's answer is
   * busy with a slow call instead.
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
          || awaitsNetworkInput(call)
          || (isParked && call.contains("$ConditionObject.await"))
          || (isParked && call.startsWith("java.util.concurrent.Semaphore."))) {
        return true;
      }
    }
    return (isParked && takesFromQueue(stack)) || (stack[0].isNativeMethod() && readsLine(stack));
  }

  private static boolean awaitsNetworkInput(String call) {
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
