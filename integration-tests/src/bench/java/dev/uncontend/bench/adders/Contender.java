package dev.uncontend.bench.adders;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/** A counter at zero, with the loop that increments it. */
final class Contender {
  private final IntConsumer loop;
  private final LongSupplier total;

  Contender(IntConsumer loop, LongSupplier total) {
    this.loop = loop;
    this.total = total;
  }

  /**
   * Runs the loop on fresh threads and checks the total.
   *
   * @return a clock that started when all the threads were ready
   */
  CpuClock race(int threadCount, int increments) throws InterruptedException {
    Phaser gate = new Phaser(threadCount + 1);
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < threadCount; i++) {
      Thread thread =
          new Thread(
              () -> {
                gate.arriveAndAwaitAdvance();
                loop.accept(increments);
              });
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
    while (gate.getUnarrivedParties() > 1) {
      Thread.sleep(1);
    }
    CpuClock clock = new CpuClock();
    gate.arrive();
    for (Thread thread : threads) {
      thread.join();
    }
    long expected = (long) threadCount * increments;
    if (total.getAsLong() != expected) {
      throw new IllegalStateException("counted " + total.getAsLong() + ", not " + expected);
    }
    return clock;
  }
}
