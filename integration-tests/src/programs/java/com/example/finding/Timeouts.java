package com.example.finding;

import com.example.threads.Team;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;

/**
 * Threads ask for work with a timeout of a millisecond. With {@code idle} there is none. With
 * {@code permits} they take permits and give them back. With {@code quota} they only take them, and
 * with {@code backlog} they drain a queue that nobody fills any more.
 */
public final class Timeouts {
  private static final long MILLIS = 1500;
  private static final int BACKLOG = 10_000_000;
  private static final int IDLE_THREADS = 60;
  private static final Semaphore PERMITS = new Semaphore(0);
  private static final CountDownLatch LATCH = new CountDownLatch(1);
  private static final BlockingQueue<String> ARRAY = new ArrayBlockingQueue<>(BACKLOG);
  private static final BlockingQueue<String> LINKED = new LinkedBlockingQueue<>();
  private static final BlockingQueue<String> DIRECT = new SynchronousQueue<>();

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
      case "quota":
        PERMITS.release(Integer.MAX_VALUE);
        repeat(2, worker -> PERMITS.tryAcquire(1, TimeUnit.MILLISECONDS));
        break;
      default:
        fillAndDrain();
    }
  }

  /** It exits and does not join, since some JDKs can miss a short timeout (JDK-8386085). */
  private static void repeat(int threads, Team.Job job) throws InterruptedException {
    Team.start(
        threads,
        worker -> {
          while (true) {
            job.run(worker);
          }
        });
    Thread.sleep(MILLIS);
    System.exit(0);
  }

  private static void ask(int worker) throws InterruptedException {
    switch (worker % 5) {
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
      default:
        DIRECT.poll(1, TimeUnit.MILLISECONDS);
    }
  }

  private static void borrow(int worker) throws InterruptedException {
    if (PERMITS.tryAcquire(1, TimeUnit.MILLISECONDS)) {
      PERMITS.release();
    }
  }

  private static void fillAndDrain() throws InterruptedException {
    for (int i = 0; i < BACKLOG; i++) {
      ARRAY.add("item");
    }
    Team.Job drain =
        worker -> {
          while (ARRAY.poll(1, TimeUnit.MILLISECONDS) != null) {
            Thread.onSpinWait();
          }
        };
    Team.start(2, drain).join();
  }
}
