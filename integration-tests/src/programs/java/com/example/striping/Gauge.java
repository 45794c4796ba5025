package com.example.striping;

import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicInteger;

/** One worker raises a gauge and the other lowers it, which makes a sum of cells go negative. */
final class Gauge {
  private static final int CAPACITY = 4;

  private final AtomicInteger level = new AtomicInteger();
  private volatile long raised;
  private volatile long lowered;

  void check() throws InterruptedException {
    Check.watched(Repairs.of("Gauge.level"), this::step, this::look);
    Check.equal("the gauge", (raised - lowered) * Check.BATCH, level.get());
  }

  private void step(int worker) {
    long up = raised;
    long down = lowered;
    if (worker == 0 && up - down < CAPACITY) {
      move(1);
      raised = up + 1;
    } else if (worker == 1 && down < up) {
      move(-1);
      lowered = down + 1;
    }
  }

  private void move(int delta) {
    for (int i = 0; i < Check.BATCH; i++) {
      level.addAndGet(delta);
    }
    look();
  }

  private void look() {
    int seen = level.get();
    Check.that(seen >= 0 && seen <= CAPACITY * Check.BATCH, "the gauge read " + seen);
  }
}
