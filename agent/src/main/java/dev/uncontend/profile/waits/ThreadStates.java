package dev.uncontend.profile.waits;

import dev.uncontend.runtime.ThreadPeek;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/** Tells a thread that waits for a lock from one that waits for work. */
final class ThreadStates {
  private ThreadStates() {}

  /**
   * Null for a thread that sleeps, has ended, or waits on a condition, a latch, a semaphore or a
   * queue.
   */
  static WaitSample.@Nullable State of(Thread thread) {
    int status = ThreadPeek.statusOf(thread);
    if ((status & ThreadPeek.BLOCKED) != 0) {
      return WaitSample.State.BLOCKED;
    }
    if ((status & ThreadPeek.IN_OBJECT_WAIT) != 0) {
      return WaitSample.State.WAITING;
    }
    if ((status & ThreadPeek.PARKED) != 0) {
      return isLock(LockSupport.getBlocker(thread)) ? WaitSample.State.PARKED : null;
    }
    return (status & ThreadPeek.RUNNABLE) != 0 ? WaitSample.State.RUNNING : null;
  }

  /** A synchronizer of the application's own is a lock if some thread owns it. */
  static boolean isLock(@Nullable Object blocker) {
    if (!(blocker instanceof AbstractOwnableSynchronizer)) {
      return blocker instanceof StampedLock;
    }
    return ThreadPeek.ownerOf((AbstractOwnableSynchronizer) blocker) != null
        || blocker.getClass().getName().startsWith("java.util.concurrent.locks.Reentrant");
  }
}
