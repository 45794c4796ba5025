package com.example.finding;

import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLongArray;

/** Two threads are busy for a second and a half, each with an atomic of its own. */
public final class Apart {
  private Apart() {}

  public static void main(String[] args) throws Exception {
    long end = System.nanoTime() + 1_500_000_000;
    Team.start(
            2,
            worker -> {
              AtomicLongArray own = new AtomicLongArray(65);
              while (System.nanoTime() - end < 0) {
                own.incrementAndGet(32);
              }
            })
        .join();
  }
}
