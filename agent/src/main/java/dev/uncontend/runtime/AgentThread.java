package dev.uncontend.runtime;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A daemon thread of the agent. It is never sampled, and keeps no class loader alive. */
public final class AgentThread extends Thread implements Thread.UncaughtExceptionHandler {
  public AgentThread(String name, @Nullable Runnable task) {
    super(rootGroup(), task, name, 0, false);
    setDaemon(true);
    setContextClassLoader(null);
    setUncaughtExceptionHandler(this);
  }

  /** Keeps a failure from the application's default handler, which may well halt the JVM. */
  @Override
  public void uncaughtException(Thread thread, Throwable alreadyReportedIfPossible) {}

  /**
   * The root group. A thread there is outside the application's groups, whose members the
   * application may count, join or interrupt.
   */
  public static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  /**
   * Parks, and then clears the interrupt flag. If the application interrupted this thread, every
   * later park would otherwise return at once.
   */
  public static void park(long nanos) {
    LockSupport.parkNanos(nanos);
    Thread.interrupted();
  }

  /** Parks until this value of {@link System#nanoTime}, even if it is unparked earlier. */
  public static void parkUntil(long deadline) {
    for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
      park(left);
    }
  }
}
