package dev.uncontend.model;

import org.jspecify.annotations.Nullable;

/**
 * The JDK's synchronizers and queues. Each is reported as a whole, under the field that holds it.
 */
public enum Structure {
  REENTRANT_LOCK("locks.ReentrantLock", Role.LOCK),
  READ_WRITE_LOCK("locks.ReentrantReadWriteLock", Role.LOCK),
  STAMPED_LOCK("locks.StampedLock", Role.LOCK),
  SEMAPHORE("Semaphore", Role.LIMIT),
  LATCH("CountDownLatch", Role.UNKNOWN),
  BARRIER("CyclicBarrier", Role.UNKNOWN),
  LINKED_QUEUE("ConcurrentLinkedQueue", Role.QUEUE),
  LINKED_DEQUE("ConcurrentLinkedDeque", Role.QUEUE),
  TRANSFER_QUEUE("LinkedTransferQueue", Role.QUEUE),
  SYNCHRONOUS_QUEUE("SynchronousQueue", Role.QUEUE),
  ARRAY_BLOCKING_QUEUE("ArrayBlockingQueue", Role.QUEUE),
  LINKED_BLOCKING_QUEUE("LinkedBlockingQueue", Role.QUEUE),
  LINKED_BLOCKING_DEQUE("LinkedBlockingDeque", Role.QUEUE),
  PRIORITY_BLOCKING_QUEUE("PriorityBlockingQueue", Role.QUEUE),
  DELAY_QUEUE("DelayQueue", Role.QUEUE),
  /** A base class. A stack that shows no JDK subclass of it is in a custom synchronizer. */
  CUSTOM("locks.AbstractQueuedSynchronizer", Role.UNKNOWN),
  CUSTOM_LONG("locks.AbstractQueuedLongSynchronizer", Role.UNKNOWN);

  public final String className;

  /** The spelling in reports. */
  public final String simpleName;

  public final Role role;

  Structure(String name, Role role) {
    this.className = "java.util.concurrent." + name;
    this.simpleName = name.substring(name.indexOf('.') + 1);
    this.role = role;
  }

  public boolean isCustom() {
    return this == CUSTOM || this == CUSTOM_LONG;
  }

  /**
   * The one with this simple name, or that this class is or is nested in; null if there is none.
   */
  public static @Nullable Structure named(String name) {
    int nested = name.indexOf('$');
    String outer = nested < 0 ? name : name.substring(0, nested);
    for (Structure structure : values()) {
      if (outer.equals(structure.className) || outer.equals(structure.simpleName)) {
        return structure;
      }
    }
    return null;
  }
}
