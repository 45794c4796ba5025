package com.example.striping;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts in a class that was loaded before the agent started: by an AOT cache, or by this class
 * acting as an earlier agent. The order of the output shows when that class was initialised.
 */
public final class Preloaded {
  private Preloaded() {}

  public static void premain(@Nullable String options) throws ClassNotFoundException {
    String name = options == null ? Preloaded.class.getName() + "$Counter" : options;
    Class.forName(name, false, Preloaded.class.getClassLoader());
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
