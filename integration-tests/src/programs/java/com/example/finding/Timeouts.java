package com.example.finding;

import com.example.threads.Team;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;

/**
 * Threads ask for work with a timeout of a millisecond. With {@code idle} there is none. With
 * {@code permits} they take and give back permits, and with {@code backlog} they drain a queue that
 * nobody fills any more.
 */
public final class Timeouts {
  private static final long NANOS = 1_500_000_000L;
  private static final int BACKLOG = 10_000_000;
  private static final int IDLE_THREADS = 60;
  private static final Semaphore PERMITS = new Semaphore(0);
  private static final CountDownLatch LATCH = new CountDownLatch(1);
  private static final BlockingQueue<String> ARRAY = new ArrayBlockingQueue<>(BACKLOG);
  private static final BlockingQueue<String> LINKED = new LinkedBlockingQueue<>();
  private static final BlockingQueue<String> DIRECT = new SynchronousQueue<>();
  private static final BlockingQueue<String> TRANSFER = new LinkedTransferQueue<>();

  private Timeouts() {}

  public static void main(String[] args) throws InterruptedException {
    switch (args[0]) {
      case "idle":
        repeat(IDLE_THREADS, Timeouts::ask);
        break;
      case "permits":
        PERMITS.release(2);
        repeat(2, Timeouts::borrow);
        break;
      default:
        while (ARRAY.offer("item")) {
          Thread.onSpinWait();
        }
        Team.start(2, Timeouts::drain).join();
    }
  }

  private static void repeat(int threads, Team.Job job) throws InterruptedException {
    long start = System.nanoTime();
    Team.Job loop =
        worker -> {
          while (System.nanoTime() - start < NANOS) {
            job.run(worker);
          }
        };
    Team.start(threads, loop).join();
  }

  private static void ask(int worker) throws InterruptedException {
    switch (worker % 6) {
      case 0:
        PERMITS.tryAcquire(1, TimeUnit.MILLISECONDS);
        break;
      case 1:
        LATCH.await(1, TimeUnit.MILLISECONDS);
        break;
      case 2:
        ARRAY.poll(1, TimeUnit.MILLISECONDS);
        break;
      case 3:
        LINKED.poll(1, TimeUnit.MILLISECONDS);
        break;
      case 4:
        DIRECT.poll(1, TimeUnit.MILLISECONDS);
        break;
      default:
        TRANSFER.poll(1, TimeUnit.MILLISECONDS);
    }
  }

  private static void borrow(int worker) throws InterruptedException {
    if (PERMITS.tryAcquire(1, TimeUnit.MILLISECONDS)) {
      PERMITS.release();
    }
  }

  private static void drain(int worker) throws InterruptedException {
    while (ARRAY.poll(1, TimeUnit.MILLISECONDS) != null) {
      Thread.onSpinWait();
    }
  }
}
