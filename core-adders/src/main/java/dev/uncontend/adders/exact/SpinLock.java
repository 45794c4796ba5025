package dev.uncontend.adders.exact;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A lock for short sections inside an atomic operation. It is not reentrant.
 *
 * <p>A monitor will not do there: its next owner can be a virtual thread with no carrier, and then
 * everyone waits for the scheduler. Here a waiter holds no place in a queue, and a holder never
 * blocks, so the holder is always a thread that the operating system can run.
 *
 * <p>To release the lock, write {@code lock.held = false} in a {@code finally} block. A method
 * could not do that job, since calling it may overflow the stack.
 */
public final class SpinLock {
  /** Some tens of microseconds: on busy cores, a thread that yields waits for all the others. */
  private static final int SPINS_BEFORE_YIELD = 2048;

  private static final VarHandle HELD = heldHandle();
  private static final @Nullable Class<?> VIRTUAL_THREAD = virtualThreadClass();

  /** Set by taking the lock, and cleared by its holder. */
  public volatile boolean held;

  /** Makes a free lock. */
  public SpinLock() {}

  /** Takes the lock if it is free, and returns whether it did. */
  public boolean tryAcquire() {
    return !held && HELD.compareAndSet(this, false, true);
  }

  /** Returns false if the holder has kept the lock for so long that it has likely lost its core. */
  boolean acquireSoon() {
    for (int spins = 0; spins < SPINS_BEFORE_YIELD; spins++) {
      if (tryAcquire()) {
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  /** Takes the lock. It neither parks nor sleeps, and so uses up no permit or interrupt. */
  public void acquire() {
    for (boolean taken = acquireSoon(); !taken; taken = tryAcquire()) {
      giveWay();
    }
  }

  /** Lets another thread have the core. A virtual thread only spins: a yield would unmount it. */
  @SuppressWarnings("ThreadPriorityCheck")
  public static void giveWay() {
    if (isVirtual(Thread.currentThread())) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }

  /** Whether the thread runs on a carrier. {@code Thread.isVirtual} is too new to call. */
  public static boolean isVirtual(Thread thread) {
    return thread.getClass() == VIRTUAL_THREAD;
  }

  private static VarHandle heldHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(SpinLock.class, "held", boolean.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the lock's own field is missing", e);
    }
  }

  private static @Nullable Class<?> virtualThreadClass() {
    try {
      return Class.forName("java.lang.VirtualThread", false, null);
    } catch (ClassNotFoundException olderJdk) {
      return null;
    }
  }
}
