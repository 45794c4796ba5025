package dev.uncontend.runtime;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A thread of the agent's own: a daemon that is never sampled and pins no class loader. */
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

  /** Outside the application's groups, whose members it may count, join or interrupt. */
  public static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  /**
   * Parks, and clears an interrupt, with which an application would end every later park at once.
   */
  public static void park(long nanos) {
    LockSupport.parkNanos(nanos);
    Thread.interrupted();
  }

  /** Parks until this value of {@link System#nanoTime}, whoever unparks the thread meanwhile. */
  public static void parkUntil(long deadline) {
    for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
      park(left);
    }
  }
}
