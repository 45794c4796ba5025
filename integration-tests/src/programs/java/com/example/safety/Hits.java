package com.example.safety;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** The known hotspot. Each instance is an {@code AtomicLong}, with an int and a field beside it. */
public final class Hits implements Runnable {
  private static final AtomicLongFieldUpdater<Hits> BYTES =
      AtomicLongFieldUpdater.newUpdater(Hits.class, "bytes");
  private static final int BATCH = 100_000;

  private final AtomicLong count = new AtomicLong();
  private final AtomicInteger balance = new AtomicInteger();
  private volatile long bytes;

  public void hit() {
    count.incrementAndGet();
  }

  public long count() {
    return count.get();
  }

  @Override
  public void run() {
    for (int i = 0; i < BATCH; i++) {
      hit();
      balance.decrementAndGet();
      BYTES.addAndGet(this, 3);
    }
  }

  @Override
  public String toString() {
    return "count=" + count + " balance=" + balance + " bytes=" + bytes;
  }
}
