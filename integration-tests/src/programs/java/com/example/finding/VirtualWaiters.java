package com.example.finding;

import com.example.threads.Virtual;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/**
 * Three virtual threads take turns at each of three locks, so that two always wait. Others queue
 * behind one that holds a lock while it waits for work.
 */
public final class VirtualWaiters {
  private static final long NANOS = 3_000_000_000L;
  private static final Lock PLAIN = new ReentrantLock();
  private static final ReentrantReadWriteLock READ_WRITE = new ReentrantReadWriteLock();
  private static final StampedLock STAMPED = new StampedLock();
  private static final Lock LEADER = new ReentrantLock();
  private static final BlockingQueue<String> NO_WORK = new ArrayBlockingQueue<>(1);

  private VirtualWaiters() {}

  public static void main(String[] args) throws InterruptedException {
    long end = System.nanoTime() + NANOS;
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Virtual.start(VirtualWaiters::follow);
      threads.add(Virtual.start(() -> repeat(end, () -> hold(PLAIN))));
      threads.add(Virtual.start(() -> repeat(end, () -> hold(READ_WRITE.writeLock()))));
      threads.add(Virtual.start(() -> repeat(end, () -> hold(STAMPED.asWriteLock()))));
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static void repeat(long end, Runnable step) {
    while (System.nanoTime() - end < 0) {
      step.run();
    }
  }

  private static void hold(Lock lock) {
    lock.lock();
    try {
      LockSupport.parkNanos(5_000_000);
    } finally {
      lock.unlock();
    }
  }

  private static void follow() {
    LEADER.lock();
    try {
      NO_WORK.poll(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      LEADER.unlock();
    }
  }
}
