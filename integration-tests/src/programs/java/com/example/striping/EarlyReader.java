package com.example.striping;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Acts as an earlier agent that takes hold of the private field of {@code AtomicLong}. */
public final class EarlyReader {
  private static final int ADDS = 1000;
  private static final List<Field> HELD = new ArrayList<>();

  private EarlyReader() {}

  public static void premain(@Nullable String options) throws NoSuchFieldException {
    Field value = AtomicLong.class.getDeclaredField("value");
    value.setAccessible(true);
    HELD.add(value);
  }

  public static void main(String[] args) throws IllegalAccessException {
    for (int i = 1; i <= ADDS; i++) {
      Counters.hit();
      Check.equal("the private field", i, HELD.get(0).getLong(Counters.WIDE));
    }
    Check.equal("the other count", ADDS, Counters.NARROW.get());
    System.out.println("exact");
  }

  private static final class Counters {
    static final AtomicLong WIDE = new AtomicLong();
    static final AtomicInteger NARROW = new AtomicInteger();

    static void hit() {
      WIDE.incrementAndGet();
      NARROW.incrementAndGet();
    }
  }
}
