package com.example.striping;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts in a class that was loaded before the agent started: by an AOT cache, or by this class
 * acting as an earlier agent. The order of the output shows when that class was initialised.
 */
public final class Preloaded {
  private Preloaded() {}

  public static void premain(String options) throws ClassNotFoundException {
    Class.forName(Preloaded.class.getName() + "$Counter", false, Preloaded.class.getClassLoader());
  }

  public static void main(String[] args) {
    System.out.println("main");
    for (int i = 0; i < 100_000; i++) {
      Counter.hit();
    }
    System.out.println("hits=" + Counter.HITS.get());
  }

  private static final class Counter {
    static final AtomicLong HITS = new AtomicLong();

    static {
      System.out.println("initialised");
    }

    static void hit() {
      HITS.incrementAndGet();
    }
  }
}
