package com.example.striping;

import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Adds to many counters, and reads them all once. */
public final class Scrape {
  private static final AtomicLong[] COUNTERS =
      Stream.generate(AtomicLong::new).limit(200).toArray(AtomicLong[]::new);

  private Scrape() {}

  public static void main(String[] args) throws InterruptedException {
    Team.start(2, worker -> addToAll()).join();
    for (AtomicLong counter : COUNTERS) {
      Check.equal("a counter", 2000, counter.get());
    }
  }

  private static void addToAll() {
    for (int i = 0; i < 1000; i++) {
      for (AtomicLong counter : COUNTERS) {
        counter.incrementAndGet();
      }
    }
  }
}
