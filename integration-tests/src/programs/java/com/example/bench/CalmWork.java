package com.example.bench;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps one thread busy with an atomic that nobody shares, so that the agent samples in windows.
 */
public final class CalmWork {
  private static final AtomicLong PRIVATE = new AtomicLong();

  private CalmWork() {}

  public static void workFor(long millis) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (System.nanoTime() - end < 0) {
      PRIVATE.set(PRIVATE.get() + 1);
    }
  }
}
