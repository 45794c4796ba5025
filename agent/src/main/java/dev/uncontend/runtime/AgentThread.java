package dev.uncontend.runtime;

/** A thread of the agent's own: a daemon that is never sampled and pins no class loader. */
public final class AgentThread extends Thread {
  public AgentThread(String name, Runnable task) {
    super(rootGroup(), task, name, 0, false);
    setDaemon(true);
    setContextClassLoader(null);
  }

  /** Outside the application's groups, whose members it may count, join or interrupt. */
  public static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }
}
