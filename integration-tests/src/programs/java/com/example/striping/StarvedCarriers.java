package com.example.striping;

import com.example.threads.Virtual;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * More busy virtual threads than there are carriers add to a counter and sometimes read it. None
 * ever yields, so one that lost its carrier inside a read would never get it back, and the main
 * thread's reads would wait for ever.
 */
public final class StarvedCarriers {
  private static final AtomicLong COUNT = new AtomicLong();
  private static final AtomicLong ADDED = new AtomicLong();
  private static volatile boolean over;

  private StarvedCarriers() {}

  public static void main(String[] args) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 4 * Runtime.getRuntime().availableProcessors(); i++) {
      threads.add(Virtual.start(StarvedCarriers::work));
    }
    long last = 0;
    for (int i = 0; i < 2000; i++) {
      LockSupport.parkNanos(500_000);
      long seen = COUNT.get();
      Check.that(seen >= last, "the count went back");
      last = seen;
    }
    over = true;
    for (Thread thread : threads) {
      thread.join();
    }
    Check.equal("the count", ADDED.get(), COUNT.get());
    System.out.println("exact");
  }

  private static void work() {
    long added = 0;
    while (!over) {
      for (int i = 0; i < Check.BATCH; i++) {
        COUNT.incrementAndGet();
      }
      added += Check.BATCH;
      Check.that(COUNT.get() >= added, "a thread misses its own adds");
    }
    ADDED.accumulateAndGet(added, Long::sum);
  }
}
