package com.example.counting;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;

/** Prints what a number of rounds of atomic operations allocate. */
public final class Allocations {
  private static final AtomicLong ADDED = new AtomicLong();
  private static final AtomicLong SWAPPED = new AtomicLong();

  private Allocations() {}

  @SuppressWarnings("deprecation") // Java 11 has no threadId().
  public static void main(String[] args) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long id = Thread.currentThread().getId();
    work(1000);
    long before = threads.getThreadAllocatedBytes(id);
    work(Integer.parseInt(args[0]));
    System.out.println("bytes=" + (threads.getThreadAllocatedBytes(id) - before));
  }

  private static void work(int rounds) {
    for (int i = 0; i < rounds; i++) {
      ADDED.incrementAndGet();
      SWAPPED.compareAndSet(SWAPPED.get() - (i & 1), i);
    }
  }
}
