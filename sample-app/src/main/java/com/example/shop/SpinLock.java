package com.example.shop;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A lock whose waiters never sleep. */
final class SpinLock {
  private static final int SPINS_PER_YIELD = 1024;

  private final AtomicReference<@Nullable Thread> owner = new AtomicReference<>();

  @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the owner needs a turn.
  void lock() {
    for (int spins = 1; !owner.compareAndSet(null, Thread.currentThread()); spins++) {
      if (spins % SPINS_PER_YIELD == 0) {
        Thread.yield();
      }
    }
  }

  void unlock() {
    owner.set(null);
  }
}
