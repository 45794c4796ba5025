package com.example.basic;

import java.util.concurrent.atomic.AtomicLong;

/** Writes one counter as it starts, one for three seconds, and one as it ends. */
public final class Timetable {
  private static final AtomicLong EARLY = new AtomicLong();
  private static final AtomicLong STEADY = new AtomicLong();
  private static final AtomicLong LATE = new AtomicLong();

  private Timetable() {}

  public static void main(String[] args) throws InterruptedException {
    EARLY.incrementAndGet();
    for (int i = 0; i < 300; i++) {
      STEADY.incrementAndGet();
      Thread.sleep(10);
    }
    LATE.incrementAndGet();
  }
}
