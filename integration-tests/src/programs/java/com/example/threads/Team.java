package com.example.threads;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.CountDownLatch;
import java.util.stream.LongStream;

/** Threads named {@code worker-N} that start together. If one throws, the program exits with 1. */
public final class Team {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Thread[] workers;
  private final long[] finalCpuNanos;
  private final CountDownLatch ready;
  private final CountDownLatch go = new CountDownLatch(1);

  /** What one worker does. */
  public interface Job {
    void run(int worker) throws Exception;
  }

  private Team(int size) {
    workers = new Thread[size];
    finalCpuNanos = new long[size];
    ready = new CountDownLatch(size);
  }

  /** Returns once every worker is under way. */
  public static Team start(int size, Job job) throws InterruptedException {
    Team team = new Team(size);
    for (int i = 0; i < size; i++) {
      int worker = i;
      team.workers[i] = new Thread(() -> team.work(worker, job), "worker-" + i);
      team.workers[i].start();
    }
    team.ready.await();
    team.go.countDown();
    return team;
  }

  public void join() throws InterruptedException {
    for (Thread worker : workers) {
      worker.join();
    }
  }

  /** The CPU time of all workers so far; while they run, and after {@link #join}. */
  long cpuNanos() {
    long running = 0;
    for (Thread worker : workers) {
      running += worker.isAlive() ? THREADS.getThreadCpuTime(worker.getId()) : 0;
    }
    return running + LongStream.of(finalCpuNanos).sum();
  }

  private void work(int worker, Job job) {
    try {
      ready.countDown();
      go.await();
      job.run(worker);
      finalCpuNanos[worker] = THREADS.getCurrentThreadCpuTime();
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
  }
}
