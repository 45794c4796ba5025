package com.example.cases;

import com.example.threads.Workload;
import java.util.Collections;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Borrows from a pool under a permit and a read lock. No thread ever parks. */
public final class JdkConcurrent {
  private final Semaphore permits = new Semaphore(500);
  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
  private final Queue<String> pool = new ConcurrentLinkedQueue<>(Collections.nCopies(200, "item"));

  private JdkConcurrent() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    JdkConcurrent service = new JdkConcurrent();
    workload.repeat(i -> service.borrow());
    workload.print(service.permits.availablePermits(), service.pool.size());
  }

  private void borrow() {
    permits.acquireUninterruptibly();
    lock.readLock().lock();
    try {
      pool.add(pool.remove());
    } finally {
      lock.readLock().unlock();
      permits.release();
    }
  }
}
