package dev.uncontend.repair.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.repair.LossTracker;
import dev.uncontend.repair.RepairEvents;
import dev.uncontend.repair.RepairStats;
import dev.uncontend.repair.stripe.runtime.Workbench;
import java.util.concurrent.atomic.AtomicLong;

/** Drives one real counter and its sweeper from one thread, under a clock that it moves itself. */
final class SweptBench {
  static final long MS = 1_000_000;
  static final int ROUNDS_PER_SECOND = 100;

  final RepairStats total = new RepairStats();
  final AtomicLong atomic = new AtomicLong();
  long added;

  final ForceThrottle throttle;
  long now;

  private final RepairEvents events = new RepairEvents();
  private final Workbench bench;
  private final Sweeper sweeper;

  SweptBench(Workbench bench, boolean forced) {
    this.bench = bench;
    throttle = forced ? new ForceThrottle(now) : null;
    sweeper = new Sweeper(bench.table, new LossTracker(), events, throttle, 2, now);
    bench.inflate(atomic);
  }

  /** In each round, each of so many threads adds a thousand times. */
  void rounds(int count, int threads) {
    for (int round = 0; round < count; round++) {
      for (int i = 0; i < 1000 * threads; i++) {
        bench.add(atomic, 1, 1 + i % threads);
        added++;
      }
      now += 10 * MS;
      sweeper.sweep(now, false);
      events.takeEntries().values().forEach(total::add);
    }
  }

  void addAndRead(int times) {
    for (int i = 0; i < times; i++) {
      bench.add(atomic, 1, 1);
      assertThat(bench.get(atomic)).isEqualTo(++added);
    }
  }
}
