package com.example.java8;

import java.util.concurrent.atomic.AtomicLong;

/** Uses nothing that Java 1.1 lacks, so that it still loads when marked as that old. */
public final class Antique implements Runnable {
  private final AtomicLong count = new AtomicLong();

  @Override
  public void run() {
    count.incrementAndGet();
  }
}
