package com.example.finding;

import com.example.threads.Race;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;

/** Threads take a cache line from each other without changing a shared value. */
public final class NeedlessWrites {
  private static final long MILLIS = 500;
  private static final AtomicBoolean DIRTY = new AtomicBoolean(true);
  private static final AtomicReference<RuntimeException> ERROR = new AtomicReference<>();
  private static final LongAdder SUMMED = new LongAdder();
  private static final LongAdder SELDOM_SUMMED = new LongAdder();

  private NeedlessWrites() {}

  public static void main(String[] args) throws InterruptedException {
    Race.run(MILLIS, worker -> DIRTY.compareAndSet(false, true));
    Race.run(MILLIS, worker -> rethrow());
    Race.run(MILLIS, worker -> addChecked());
    Race.run(MILLIS, worker -> addMany());
  }

  private static void rethrow() {
    RuntimeException error = ERROR.getAndSet(null);
    if (error != null) {
      throw error;
    }
  }

  private static void addChecked() {
    if (SUMMED.longValue() >= 0) {
      SUMMED.increment();
    }
  }

  private static void addMany() {
    for (int i = 0; i < 10_000; i++) {
      SELDOM_SUMMED.increment();
    }
    if (SELDOM_SUMMED.sum() < 0) {
      throw new AssertionError();
    }
  }
}
