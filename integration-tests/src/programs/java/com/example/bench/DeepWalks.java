package com.example.bench;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Recurses to the end of the stack again and again, with a counter in the method, while the JIT
 * takes it through every tier. It prints {@code depth=}, the least that was reached.
 */
public final class DeepWalks {
  private static final AtomicLong VISITS = new AtomicLong();
  private static final long RUN_NANOS = 1_500_000_000L;

  private DeepWalks() {}

  public static void main(String[] args) {
    long least = Long.MAX_VALUE;
    long start = System.nanoTime();
    while (System.nanoTime() - start < RUN_NANOS) {
      VISITS.set(0);
      try {
        System.out.println(walk(Integer.MAX_VALUE));
      } catch (StackOverflowError end) {
        least = Math.min(least, VISITS.get());
      }
    }
    System.out.println("depth=" + least);
  }

  private static int walk(int left) {
    VISITS.incrementAndGet();
    return left == 0 ? 0 : 1 + walk(left - 1);
  }
}
