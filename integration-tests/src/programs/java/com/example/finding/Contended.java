package com.example.finding;

import com.example.threads.Depth;
import com.example.threads.Pause;
import com.example.threads.Race;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** Contention that is easy to miss, or to report too vaguely: one kind after another. */
public final class Contended {
  private static final long MILLIS = 250;

  private final AtomicInteger gauge = new AtomicInteger();
  private final AtomicLong spaced = new AtomicLong();
  private final AtomicLong deep = new AtomicLong();
  private final AtomicLongArray buckets = new AtomicLongArray(64);
  private final Random random = new Random(1);
  private final Queue<Integer> queue = new LinkedBlockingQueue<>();

  private Contended() {}

  public static void main(String[] args) throws InterruptedException {
    Contended program = new Contended();
    Race.run(MILLIS, worker -> program.upAndDown());
    Race.run(4 * MILLIS, worker -> program.workThenAdd());
    Race.run(MILLIS, worker -> Depth.descend(150, program::addFromDeepDown));
    Race.run(MILLIS, worker -> program.fillBuckets());
    Race.run(MILLIS, worker -> program.roll());
    Race.run(MILLIS, worker -> program.passThrough());
  }

  private void upAndDown() {
    gauge.incrementAndGet();
    gauge.decrementAndGet();
  }

  private void workThenAdd() {
    Pause.spin(500);
    spaced.incrementAndGet();
  }

  private void addFromDeepDown() {
    for (int i = 0; i < 1000; i++) {
      deep.incrementAndGet();
    }
  }

  private void fillBuckets() {
    buckets.incrementAndGet(41);
    buckets.incrementAndGet(7);
    buckets.incrementAndGet(41);
    buckets.incrementAndGet(41);
  }

  private void roll() {
    if (random.nextInt(6) > 5) {
      throw new AssertionError();
    }
  }

  private void passThrough() {
    queue.add(1);
    queue.remove();
  }
}
