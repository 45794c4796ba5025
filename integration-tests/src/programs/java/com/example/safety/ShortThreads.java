package com.example.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Each of very many threads counts a few hits. The argument is platform or virtual. */
public final class ShortThreads {
  private static final int HITS_EACH = 50;

  private ShortThreads() {}

  public static void main(String[] args) throws Exception {
    Hits hits = new Hits();
    if (args[0].equals("virtual")) {
      runVirtual(100_000, hits);
    } else {
      for (int wave = 0; wave < 100; wave++) {
        Threads.run(40, () -> count(hits));
      }
    }
    System.out.println(hits);
  }

  /** All are alive at once. Each sleeps, so that it may move to another carrier. */
  private static void runVirtual(int threads, Hits hits) throws Exception {
    ExecutorService executor =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    CountDownLatch started = new CountDownLatch(threads);
    List<Future<?>> tasks = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      tasks.add(
          executor.submit(
              () -> {
                count(hits);
                started.countDown();
                started.await();
                Thread.sleep(1);
                count(hits);
                return null;
              }));
    }
    for (Future<?> task : tasks) {
      task.get();
    }
    executor.shutdown();
  }

  private static void count(Hits hits) {
    long before = hits.count();
    for (int i = 0; i < HITS_EACH; i++) {
      hits.hit();
    }
    if (hits.count() < before + HITS_EACH) {
      throw new AssertionError("a thread does not see its own hits");
    }
  }
}
