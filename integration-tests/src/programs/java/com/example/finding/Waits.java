package com.example.finding;

import com.example.threads.Team;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Two threads take turns at each of several monitors and locks, and sleep while they hold them. */
public final class Waits {
  private static final long MILLIS = 4000;
  private static final Account ACCOUNT = new Account();

  private final Object guard = new Object();
  private final Object[] stripes = {new Object()};
  private final Object inner = new Object();
  private final Object answers = new Object();
  private final PrintStream log =
      new PrintStream(
          new OutputStream() {
            @Override
            public void write(int b) {
              hold();
            }
          });
  private final ReentrantLock lock = new ReentrantLock();
  private final ReentrantReadWriteLock readWrite = new ReentrantReadWriteLock();
  private final StampedLock stamped = new StampedLock();
  private final Map<String, Integer> prices = new ConcurrentHashMap<>();

  private static final class Account {
    synchronized void book() {
      hold();
    }

    synchronized void audit() {
      hold();
    }
  }

  private Waits() {}

  public static void main(String[] args) throws Exception {
    Waits waits = new Waits();
    Account local = new Account();
    List<Runnable> jobs =
        List.of(
            waits::block,
            waits::stripe,
            waits::locked,
            waits::written,
            waits::stampedWrite,
            waits::computed,
            waits::passed,
            waits::latched,
            waits::printed,
            Waits::ofClass,
            () -> ACCOUNT.book(),
            () -> local.audit());
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(MILLIS);
    Team.start(
            2 * jobs.size(),
            worker -> {
              while (System.nanoTime() - end < 0) {
                jobs.get(worker / 2).run();
              }
            })
        .join();
  }

  private static void hold() {
    LockSupport.parkNanos(5_000_000);
  }

  private void block() {
    synchronized (guard) {
      hold();
    }
  }

  private void stripe() {
    synchronized (stripes[0]) {
      hold();
    }
  }

  /** A holder that waits for an answer has made a slow call. */
  private void latched() {
    synchronized (answers) {
      try {
        if (new CountDownLatch(1).await(5, TimeUnit.MILLISECONDS)) {
          throw new AssertionError("nobody counts it down");
        }
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private void printed() {
    log.write(0);
  }

  private void passed() {
    holding(inner);
  }

  private static void holding(Object monitor) {
    synchronized (monitor) {
      hold();
    }
  }

  private static synchronized void ofClass() {
    hold();
  }

  private void locked() {
    lock.lock();
    try {
      hold();
    } finally {
      lock.unlock();
    }
  }

  private void written() {
    readWrite.writeLock().lock();
    try {
      hold();
    } finally {
      readWrite.writeLock().unlock();
    }
  }

  private void stampedWrite() {
    long stamp = stamped.writeLock();
    try {
      hold();
    } finally {
      stamped.unlockWrite(stamp);
    }
  }

  private void computed() {
    prices.compute(
        "tea",
        (key, old) -> {
          hold();
          return 1;
        });
  }
}
