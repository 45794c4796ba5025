package dev.uncontend.profile.waits;

import dev.uncontend.runtime.ThreadPeek;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;

/**
 * Recognises a pool whose idle threads queue at a lock, while its holder waits for the next job, as
 * in {@code synchronized (socket) { socket.accept(); }}.
 */
final class Holders {
  private static final int MOST_CANDIDATES = 3;

  private Holders() {}

  /**
   * The threads that may hold what this one waits for. A monitor's owner is unknown, so its pool
   * stands in.
   */
  static List<Thread> candidates(Thread waiter, Thread[] all, SplittableRandom random) {
    Object blocker = LockSupport.getBlocker(waiter);
    if (blocker instanceof AbstractOwnableSynchronizer) {
      Thread owner = ThreadPeek.ownerOf((AbstractOwnableSynchronizer) blocker);
      // A virtual thread is in no list, and its stack cannot be taken in this way.
      return owner != null && ThreadPeek.statusOf(owner) != 0 ? List.of(owner) : List.of();
    }
    List<Thread> siblings = new ArrayList<>();
    String pool = poolOf(waiter);
    int first = random.nextInt(all.length);
    for (int i = 0; i < all.length && siblings.size() < MOST_CANDIDATES; i++) {
      Thread other = all[(first + i) % all.length];
      if (other != waiter
          && other.getName().startsWith(pool)
          && (ThreadPeek.statusOf(other) & ThreadPeek.BLOCKED) == 0) {
        siblings.add(other);
      }
    }
    return siblings;
  }

  /** The name without its last number. */
  private static String poolOf(Thread thread) {
    String name = thread.getName();
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    return name.substring(0, end);
  }

  /** Whether the holder waits for work, inside the method in which the waiter asks for the lock. */
  static boolean isIdle(StackTraceElement[] holder, StackTraceElement[] waiter) {
    int asking = 0;
    while (asking < waiter.length - 1 && isLocking(waiter[asking].getClassName())) {
      asking++;
    }
    boolean waitsForWork = false;
    for (StackTraceElement frame : holder) {
      if (frame.getClassName().equals(waiter[asking].getClassName())
          && frame.getMethodName().equals(waiter[asking].getMethodName())) {
        // The JDK's own accept and select are such methods themselves.
        return waitsForWork
            || (!frame.getClassName().startsWith("java.util.") && waitsForWork(frame));
      }
      waitsForWork |= waitsForWork(frame);
    }
    return false;
  }

  private static boolean isLocking(String className) {
    return className.startsWith("java.util.concurrent.locks.")
        || className.equals("jdk.internal.misc.Unsafe");
  }

  private static boolean waitsForWork(StackTraceElement frame) {
    String type = frame.getClassName();
    String method = frame.getMethodName();
    if (type.startsWith("java.net.") || type.startsWith("sun.nio.ch.")) {
      return method.equals("accept")
          || method.equals("receive")
          || method.equals("lockAndDoSelect");
    }
    return (type.startsWith("java.util.concurrent.")
            && (method.startsWith("take") || method.startsWith("await")))
        || (type.equals("java.lang.Object") && method.equals("wait"));
  }
}
