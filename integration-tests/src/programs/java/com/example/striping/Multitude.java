package com.example.striping;

import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Two threads add to far more counters than can be striped at once. */
public final class Multitude {
  private static final int ADDS = 2000;

  private final AtomicLong[] counters =
      Stream.generate(AtomicLong::new).limit(5000).toArray(AtomicLong[]::new);

  private Multitude() {}

  public static void main(String[] args) throws InterruptedException {
    Multitude multitude = new Multitude();
    Team.start(2, worker -> multitude.addToAll()).join();
    for (AtomicLong counter : multitude.counters) {
      Check.equal("a counter", 2 * ADDS, counter.get());
    }
    System.out.println("exact");
  }

  private void addToAll() {
    for (AtomicLong counter : counters) {
      for (int i = 0; i < ADDS; i++) {
        counter.incrementAndGet();
      }
    }
  }
}
