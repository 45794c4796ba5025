package dev.uncontend.profile.waits;

import dev.uncontend.runtime.ThreadPeek;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/** The states of a thread in which it may be losing time to a lock. */
public enum WaitState {
  BLOCKED,

  /** Parked on a lock. */
  PARKED,

  /** In {@code Object.wait}, which may be a wait for a latch or for work. */
  WAITING,

  /** Running, and so perhaps spinning for a lock or waking a waiter. */
  RUNNING;

  /** Null if the thread sleeps, has ended, or waits on a condition, latch, semaphore or queue. */
  static @Nullable WaitState of(Thread thread) {
    int status = ThreadPeek.statusOf(thread);
    if ((status & ThreadPeek.BLOCKED) != 0) {
      return BLOCKED;
    }
    if ((status & ThreadPeek.IN_OBJECT_WAIT) != 0) {
      return WAITING;
    }
    if ((status & ThreadPeek.PARKED) != 0) {
      return isLock(LockSupport.getBlocker(thread)) ? PARKED : null;
    }
    return (status & ThreadPeek.RUNNABLE) != 0 ? RUNNING : null;
  }

  /** The application's own synchronizer counts as a lock only while some thread owns it. */
  static boolean isLock(@Nullable Object blocker) {
    if (!(blocker instanceof AbstractOwnableSynchronizer)) {
      return blocker instanceof StampedLock;
    }
    return Holders.ownerOf(blocker) != null
        || blocker.getClass().getName().startsWith("java.util.concurrent.locks.Reentrant");
  }

  boolean isAtLock() {
    return this == BLOCKED || this == PARKED;
  }
}
