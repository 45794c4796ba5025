package com.example.striping;

import com.example.threads.Virtual;
import java.util.Collections;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Very many threads add to a counter that nobody reads until the end. The argument is {@code
 * platform}, {@code pool} or {@code virtual}. It prints the number of adds.
 */
public final class Churn {
  private static final AtomicLong COUNT = new AtomicLong();
  private static final int ADDS_EACH = 100;
  private static final int WAVES = 250;

  private static final ExecutorService POOL =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.MILLISECONDS, new SynchronousQueue<>());

  private Churn() {}

  public static void main(String[] args) throws Exception {
    int wave = args[0].equals("virtual") ? 400 : 40;
    for (int i = 0; i < WAVES; i++) {
      if (args[0].equals("pool")) {
        growAndShrink(wave);
      } else {
        runThreads(wave, args[0].equals("virtual"));
      }
    }
    Check.equal("the count", (long) WAVES * wave * ADDS_EACH, COUNT.get());
    System.out.println("adds=" + COUNT.get());
  }

  private static void runThreads(int count, boolean virtual) throws InterruptedException {
    Thread[] threads = new Thread[count];
    for (int i = 0; i < count; i++) {
      threads[i] = virtual ? Virtual.start(Churn::add) : new Thread(Churn::add);
      if (!virtual) {
        threads[i].start();
      }
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static void growAndShrink(int tasks) throws InterruptedException {
    POOL.invokeAll(Collections.nCopies(tasks, Executors.callable(Churn::add)));
    Thread.sleep(2);
  }

  /** A virtual thread may come back from a yield on another carrier. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void add() {
    for (int i = 0; i < ADDS_EACH; i++) {
      COUNT.incrementAndGet();
      if (i == ADDS_EACH / 2) {
        Thread.yield();
      }
    }
  }
}
