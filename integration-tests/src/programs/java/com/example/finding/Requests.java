package com.example.finding;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Each request has a thread of its own, which lives for some milliseconds. Prints the nanoseconds
 * that they waited for their lock.
 */
public final class Requests {
  private static final long NANOS = 3_000_000_000L;
  private static final int IN_FLIGHT = 6;
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final Semaphore ROOM = new Semaphore(IN_FLIGHT);
  private static final LongAdder WAITED = new LongAdder();

  private Requests() {}

  public static void main(String[] args) throws InterruptedException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < NANOS) {
      ROOM.acquire();
      new Thread(Requests::serve).start();
    }
    ROOM.acquire(IN_FLIGHT);
    System.out.println(WAITED.sum());
  }

  private static void serve() {
    long asked = System.nanoTime();
    LOCK.lock();
    try {
      WAITED.add(System.nanoTime() - asked);
      LockSupport.parkNanos(1_000_000);
    } finally {
      LOCK.unlock();
    }
    ROOM.release();
  }
}
