package com.example.finding;

import com.example.threads.Race;
import com.example.threads.Team;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;

/** Two threads fight over some objects, while others wait for the monitors of those objects. */
public final class WrittenAndLocked {
  private static final long MILLIS = 1000;
  private static final AtomicLong HITS = new AtomicLong();
  private static final Random LOCKED = new Random();
  private static final Random UNLOCKED = new Random();

  private static volatile boolean over;

  private WrittenAndLocked() {}

  public static void main(String[] args) throws InterruptedException {
    Team waiters =
        Team.start(
            8,
            worker -> {
              while (!over) {
                holdLock(worker % 2 == 0);
              }
            });
    Race.run(MILLIS, worker -> HITS.incrementAndGet());
    Race.run(MILLIS, worker -> draw());
    over = true;
    waiters.join();
  }

  private static void holdLock(boolean ofCounter) throws InterruptedException {
    if (ofCounter) {
      synchronized (HITS) {
        Thread.sleep(1);
      }
    } else {
      synchronized (LOCKED) {
        Thread.sleep(1);
      }
    }
  }

  private static void draw() {
    LOCKED.nextInt();
    UNLOCKED.nextInt();
  }
}
