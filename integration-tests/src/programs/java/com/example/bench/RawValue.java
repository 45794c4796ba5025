package com.example.bench;

import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reads an atomic's own field, which lags behind finished adds while they go to stripes. That is
 * how a program can tell that it is striped. The JVM needs {@code --add-opens} for the atomics.
 */
final class RawValue {
  /** A single add proves nothing, since a settle may come just after it. */
  private static final int TRIES = 16;

  private final Field value;

  RawValue() throws NoSuchFieldException {
    value = AtomicLong.class.getDeclaredField("value");
    value.setAccessible(true);
  }

  long of(AtomicLong counter) throws IllegalAccessException {
    return value.getLong(counter);
  }

  /** Adds to a counter that no other thread is using, and sees whether the field stays behind. */
  boolean isStriped(AtomicLong counter) throws IllegalAccessException {
    for (int i = 0; i < TRIES; i++) {
      long before = of(counter);
      counter.incrementAndGet();
      if (of(counter) == before) {
        return true;
      }
    }
    return false;
  }
}
