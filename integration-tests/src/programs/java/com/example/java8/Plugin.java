package com.example.java8;

import java.util.concurrent.atomic.AtomicLong;

/** Stands for code whose loader is closed long before the JVM exits. */
public final class Plugin implements Runnable {
  private final AtomicLong calls = new AtomicLong();

  @Override
  public void run() {
    calls.incrementAndGet();
  }
}
