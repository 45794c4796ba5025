package com.example.striping;

import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reads an atomic's own field, with no settle. The JVM needs {@code --add-opens} for the atomics.
 */
final class RawField {
  private static final Field VALUE = valueField();

  private RawField() {}

  static long read(AtomicLong counter) {
    try {
      return VALUE.getLong(counter);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Adds to a counter that no other thread is using, and says whether its field ever lags. */
  static boolean lags(AtomicLong counter) {
    boolean lags = false;
    for (int i = 0; i < 100; i++) {
      long before = read(counter);
      counter.incrementAndGet();
      lags |= read(counter) == before;
    }
    return lags;
  }

  private static Field valueField() {
    try {
      Field value = AtomicLong.class.getDeclaredField("value");
      value.setAccessible(true);
      return value;
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(e);
    }
  }
}
