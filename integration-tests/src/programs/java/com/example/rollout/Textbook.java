package com.example.rollout;

import com.example.threads.Team;
import dev.uncontend.adders.ExactCounter;
import dev.uncontend.adders.StripedLongAdder;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;

/**
 * Two threads count hits, in the way that the argument names: with the textbook bug, a fix of it,
 * or something that only resembles it.
 */
public final class Textbook {
  private static final int HITS = Integer.getInteger("hits", 30_000_000);

  private final AtomicLong atomic = new AtomicLong();
  private final LongAdder longAdder = new LongAdder();
  private final DoubleAdder doubleAdder = new DoubleAdder();
  private final LongAccumulator accumulator = new LongAccumulator(Long::sum, 0);
  private final StripedLongAdder striped = new StripedLongAdder();
  private final ExactCounter exact = new ExactCounter();
  private final AtomicLong[] own = {new AtomicLong(), new AtomicLong()};

  private Textbook() {}

  public static void main(String[] args) throws InterruptedException {
    Textbook counts = new Textbook();
    if (args[0].equals("late")) {
      // Busy long enough that the agent samples in short windows.
      for (long end = System.nanoTime() + 2_000_000_000; System.nanoTime() - end < 0; ) {
        counts.hit("own", 1000, 0);
      }
      Team.start(2, worker -> counts.hit("atomic", HITS, worker)).join();
    } else if (args[0].equals("relay")) {
      for (int leg = 0; leg < 4; leg++) {
        Team.start(1, worker -> counts.hit("atomic", HITS / 4, 0)).join();
      }
    } else if (args[0].equals("seldom")) {
      Team.start(2, worker -> counts.hitSeldom()).join();
    } else {
      Team.start(2, worker -> counts.hit(args[0], HITS, worker)).join();
    }
  }

  private void hit(String way, int times, int worker) {
    Map<String, Runnable> ways =
        Map.of(
            "atomic", () -> atomic.incrementAndGet(),
            "longAdder", () -> longAdder.increment(),
            "doubleAdder", () -> doubleAdder.add(1),
            "accumulator", () -> accumulator.accumulate(1),
            "striped", () -> striped.increment(),
            "exact", () -> exact.increment(),
            "own", () -> own[worker].incrementAndGet());
    Runnable hit = Objects.requireNonNull(ways.get(way));
    for (int i = 0; i < times; i++) {
      hit.run();
    }
  }

  /** At 2,500 hits a second, and busy in between. */
  private void hitSeldom() {
    for (int i = 0; i < 4000; i++) {
      atomic.incrementAndGet();
      long next = System.nanoTime() + 400_000;
      while (System.nanoTime() - next < 0) {
        Thread.onSpinWait();
      }
    }
  }
}
