package com.example.basic;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Keeps writing one counter until its input ends, and then writes another one once. */
public final class Timetable {
  private static final AtomicLong STEADY = new AtomicLong();
  private static final AtomicLong LAST = new AtomicLong();

  private Timetable() {}

  public static void main(String[] args) throws IOException {
    Thread writer = new Thread(Timetable::writeSteadily);
    writer.setDaemon(true);
    writer.start();
    System.in.readAllBytes();
    LAST.incrementAndGet();
  }

  private static void writeSteadily() {
    while (true) {
      STEADY.incrementAndGet();
      LockSupport.parkNanos(10_000_000);
    }
  }
}
