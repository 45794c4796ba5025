package com.example.java8;

import java.util.concurrent.atomic.AtomicLong;

/** Before Java 11, an inner class reaches a private field through a synthetic method. */
public final class Accessor implements Runnable {
  private final AtomicLong hidden = new AtomicLong();
  private final Inner inner = new Inner();

  @Override
  public void run() {
    inner.add();
  }

  private final class Inner {
    void add() {
      hidden.incrementAndGet();
    }
  }
}
