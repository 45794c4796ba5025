package dev.uncontend.worker;

import dev.uncontend.runtime.AgentThread;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * A task that runs on an {@link AgentThread} of its own until it is told to end. Whatever it throws
 * is passed to a handler, and never reaches the application.
 */
public abstract class Worker implements Runnable {
  public final Thread thread;

  private final Consumer<Throwable> onFailure;
  private volatile boolean ended;

  @SuppressWarnings("this-escape") // The thread is started only later.
  protected Worker(String threadName, Consumer<Throwable> onFailure) {
    this.thread = new AgentThread(threadName, this);
    this.onFailure = onFailure;
  }

  /** Does the task, and returns soon after {@link #hasEnded} has become true. */
  protected abstract void work();

  @Override
  public final void run() {
    try {
      work();
    } catch (Throwable failure) {
      onFailure.accept(failure);
    }
  }

  /** Tells the task to end. Any thread may call this, and it neither waits nor allocates. */
  public final void end() {
    ended = true;
    LockSupport.unpark(thread);
  }

  public final boolean hasEnded() {
    return ended;
  }

  /** Waits for this long and returns true, or returns false as soon as the task is told to end. */
  public boolean sleep(long nanos) {
    long deadline = System.nanoTime() + nanos;
    for (long left = nanos; left > 0 && !ended; left = deadline - System.nanoTime()) {
      AgentThread.park(left);
    }
    return !ended;
  }
}
