package dev.uncontend.profile.waits;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.profile.sample.runtime.TrackedWord;
import dev.uncontend.profile.sample.runtime.VirtualThreadLocks;
import dev.uncontend.runtime.JdkInternals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Adds up the time that virtual threads spend in the queues of the JDK's locks. */
public final class VirtualWaits {
  /** The queue may be changing, so its walk needs a bound. */
  private static final int MAX_NODES = 20_000;

  private static final int MAX_QUEUED = 4096;

  /** A sum covers at most this much of the run, so that it can be placed on the timeline. */
  private static final long SUM_NANOS = 100_000_000;

  private final Map<TrackedWord, Sum> open = new HashMap<>();

  /** Guarded by this. Only the polling thread uses the other fields. */
  private final List<Sum> ended = new ArrayList<>();

  private final Map<Class<?>, Map<String, Long>> offsets = new HashMap<>();
  private long openedAt = System.nanoTime();

  /** The waits for one lock in a short stretch of time. */
  public static final class Sum {
    public final TrackedWord lock;
    public double nanos;
    public int polls;
    public long endedAt;

    /** Whether the lock's holder was waiting for work, so that the waiters had none either. */
    boolean isIdle;

    Sum(TrackedWord lock) {
      this.lock = lock;
    }
  }

  /** Counts the virtual threads in the queue of each known lock, as waiting for {@code nanos}. */
  void poll(long nanos, long now) {
    for (VirtualThreadLocks.Entry entry : VirtualThreadLocks.all()) {
      Object lock = entry.get();
      int waiters = lock != null && WaitState.isLock(lock) ? virtualWaitersOf(lock) : 0;
      if (lock != null && waiters > 0) {
        entry.askForStack();
        add(entry.word, lock, (double) nanos * waiters, now);
      }
    }
    if (now - openedAt >= SUM_NANOS) {
      openedAt = now;
      endSums();
    }
  }

  private void add(TrackedWord word, Object lock, double nanos, long now) {
    Sum sum = open.get(word);
    if (sum == null) {
      sum = new Sum(word);
      sum.isIdle = isHeldByIdleThread(lock);
      open.put(word, sum);
    }
    sum.nanos += nanos;
    sum.polls++;
    sum.endedAt = now;
  }

  private synchronized void endSums() {
    for (Sum sum : open.values()) {
      if (!sum.isIdle && ended.size() < MAX_QUEUED) {
        ended.add(sum);
      }
    }
    open.clear();
  }

  /** Takes out the sums that have ended, oldest first. */
  public synchronized List<Sum> drain() {
    List<Sum> sums = new ArrayList<>(ended);
    ended.clear();
    return sums;
  }

  /** Leaves out a thread that a condition has signalled, since it was waiting for work. */
  private int virtualWaitersOf(Object lock) {
    int waiters = 0;
    int nodes = 0;
    for (Object queued = tailOf(lock);
        queued != null && nodes < MAX_NODES;
        queued = fieldOf(queued, "prev")) {
      // The readers of a StampedLock share one place in its queue.
      for (Object node = queued;
          node != null && nodes++ < MAX_NODES;
          node = fieldOf(node, "cowaiters")) {
        Thread waiter = (Thread) fieldOf(node, "waiter");
        if (waiter != null
            && SpinLock.isVirtual(waiter)
            && !(LockSupport.getBlocker(waiter) instanceof Condition)) {
          waiters++;
        }
      }
    }
    return waiters;
  }

  /** Looks only in the JDK's classes, since a subclass may have a field of this name too. */
  private @Nullable Object tailOf(Object lock) {
    Class<?> type = lock.getClass();
    while (type.getModule() != Object.class.getModule()) {
      type = type.getSuperclass();
    }
    return fieldOf(lock, type, "tail");
  }

  private @Nullable Object fieldOf(Object node, String name) {
    return fieldOf(node, node.getClass(), name);
  }

  /** Reads a field of this JDK class or of a superclass. Null if there is no such field. */
  private @Nullable Object fieldOf(Object holder, Class<?> type, String name) {
    Map<String, Long> known = offsets.get(type);
    if (known == null) {
      known = new HashMap<>();
      offsets.put(type, known);
    }
    Long offset = known.get(name);
    if (offset == null) {
      offset = -1L;
      for (Class<?> above = type; above != null && offset < 0; above = above.getSuperclass()) {
        offset = JdkInternals.offsetOf(above, name);
      }
      known.put(name, offset);
    }
    return offset < 0 ? null : JdkInternals.getReference(holder, offset);
  }

  /**
   * The class of virtual threads is final, so asking one for its stack runs no application code.
   */
  private static boolean isHeldByIdleThread(Object lock) {
    Thread owner = Holders.ownerOf(lock);
    if (owner == null || !SpinLock.isVirtual(owner) || owner.getState() == Thread.State.RUNNABLE) {
      return owner != null && LockSupport.getBlocker(owner) instanceof Condition;
    }
    StackTraceElement[] stack = owner.getStackTrace();
    return stack.length > 0 && Holders.waitsForWork(stack, -1);
  }
}
