package com.example.counting;

import com.example.threads.Depth;
import com.example.threads.Workload;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;

/** Many threads, all alive at once, add to one counter from 150 frames down. */
public final class Crowd {
  private final AtomicLong total = new AtomicLong();

  private Crowd() {}

  public static void main(String[] args) throws InterruptedException {
    Workload workload = new Workload(args);
    Crowd crowd = new Crowd();
    CountDownLatch finished = new CountDownLatch(workload.threads);
    workload.time(
        worker -> {
          Depth.descend(150, () -> crowd.add(workload.operations));
          finished.countDown();
          finished.await();
        });
    workload.print(crowd.total.get());
  }

  private void add(int times) {
    for (int i = 0; i < times; i++) {
      total.incrementAndGet();
    }
  }
}
