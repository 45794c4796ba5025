package com.example.finding;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Threads that wait for work in every usual way, and get a little now and then. */
public final class Idle {
  private static final int ROUNDS = 30;
  private static final Object MONITOR = new Object();
  private static final Object LEADER = new Object();
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final ReentrantLock LEADER_LOCK = new ReentrantLock();
  private static final Condition READY = LOCK.newCondition();

  private static final Object SIGNALLED = new Object();
  private static final ReentrantLock HELPED_LOCK = new ReentrantLock();

  private Idle() {}

  public static void main(String[] args) throws Exception {
    BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
    Semaphore signals = new Semaphore(0);
    CountDownLatch never = new CountDownLatch(1);
    CyclicBarrier barrier = new CyclicBarrier(100);
    pool("queue", queue::take);
    pool(
        "semaphore",
        () -> {
          signals.acquire();
          return 0;
        });
    pool(
        "latch",
        () -> {
          never.await();
          return 0;
        });
    pool("barrier", barrier::await);
    pool(
        "monitor",
        () -> {
          synchronized (MONITOR) {
            while (never.getCount() > 0) {
              MONITOR.wait();
            }
          }
          return 0;
        });
    pool(
        "condition",
        () -> {
          LOCK.lock();
          try {
            while (never.getCount() > 0) {
              READY.await();
            }
          } finally {
            LOCK.unlock();
          }
          return 0;
        });
    queueBehindIdleHolders(queue, signals);
    ExecutorService fixed = Executors.newFixedThreadPool(4);
    ExecutorService cached = Executors.newCachedThreadPool();
    ExecutorService scheduled = Executors.newScheduledThreadPool(4);
    for (int round = 0; round < ROUNDS; round++) {
      queue.add(round);
      signals.release();
      synchronized (MONITOR) {
        MONITOR.notifyAll();
      }
      LOCK.lock();
      try {
        READY.signalAll();
      } finally {
        LOCK.unlock();
      }
      for (ExecutorService executor :
          List.of(fixed, cached, scheduled, ForkJoinPool.commonPool())) {
        executor.submit(() -> 0).get();
      }
      Thread.sleep(40);
    }
    System.exit(0);
  }

  private static void queueBehindIdleHolders(BlockingQueue<Integer> queue, Semaphore signals)
      throws IOException {
    ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    pool(
        "follower",
        () -> {
          synchronized (LEADER) {
            return queue.take();
          }
        });
    pool(
        "locked-follower",
        () -> {
          LEADER_LOCK.lock();
          try {
            return queue.take();
          } finally {
            LEADER_LOCK.unlock();
          }
        });
    pool("acceptor", server::accept);
    pool(
        "signalled",
        () -> {
          synchronized (SIGNALLED) {
            signals.acquire();
          }
          return 0;
        });
    pool(
        "helped",
        () -> {
          takeLock();
          try {
            return queue.take();
          } finally {
            HELPED_LOCK.unlock();
          }
        });
    BufferedReader lines =
        new BufferedReader(Channels.newReader(Pipe.open().source(), StandardCharsets.UTF_8));
    pool("reader", lines::readLine);
    BlockingQueue<Integer> empty = new ArrayBlockingQueue<>(1);
    for (int i = 0; i < 12; i++) {
      pool("poller" + i, () -> empty.poll(8, TimeUnit.MILLISECONDS));
    }
  }

  private static void takeLock() {
    HELPED_LOCK.lock();
  }

  private static void pool(String name, Callable<?> wait) {
    for (int i = 0; i < 4; i++) {
      new Thread(
              () -> {
                try {
                  while (true) {
                    wait.call();
                  }
                } catch (Exception e) {
                  e.printStackTrace();
                  Runtime.getRuntime().halt(1);
                }
              },
              i + "-" + name)
          .start();
    }
  }
}
