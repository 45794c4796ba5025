package com.example.threads;

/** Virtual threads for programs that are compiled for Java 11. */
public final class Virtual {
  private Virtual() {}

  public static Thread start(Runnable task) {
    try {
      return (Thread)
          Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JVM has no virtual threads", e);
    }
  }
}
