package com.example.counting;

import com.example.threads.Depth;
import com.example.threads.Workload;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Many threads, all alive at once, add to one counter from 150 frames down. They compute between
 * adds: on a single free core, a loop of adds alone would run slower inside a sampling window than
 * outside, and its count would read low however few the threads.
 */
public final class Crowd {
  private static final int STEPS_PER_ADD = 40;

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
    long state = 1;
    for (int i = 0; i < times && state != 0; i++) {
      for (int step = 0; step < STEPS_PER_ADD; step++) {
        state ^= state << 7;
        state ^= state >>> 9;
      }
      total.incrementAndGet();
    }
  }
}
