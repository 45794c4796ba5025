package com.example.safety;

/** Runs threads with nothing but {@code java.base}. If one throws, the program exits with 1. */
public final class Threads {
  private Threads() {}

  /** Runs the task once on each of so many threads, and waits for them. */
  public static void run(int count, Runnable task) throws InterruptedException {
    Thread[] threads = new Thread[count];
    for (int i = 0; i < count; i++) {
      threads[i] = new Thread(task);
      threads[i].setUncaughtExceptionHandler(Threads::fail);
      threads[i].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** Runs the task on two threads, and prints it. */
  public static void runAndPrint(Runnable task) throws InterruptedException {
    run(2, task);
    System.out.println(task);
  }

  private static void fail(Thread thread, Throwable failure) {
    failure.printStackTrace();
    System.exit(1);
  }
}
