package com.example.striping;

import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicLong;

/** Nothing is finished that was not started first. */
final class Ordered {
  private final AtomicLong started = new AtomicLong();
  private final AtomicLong finished = new AtomicLong();

  void check() throws InterruptedException {
    long steps =
        Check.watched(
            Repairs.of("Ordered.started", "Ordered.finished"), worker -> step(), this::look);
    Check.equal("started", steps * Check.BATCH, started.get());
    Check.equal("finished", steps * Check.BATCH, finished.get());
  }

  private void step() {
    for (int i = 0; i < Check.BATCH; i++) {
      started.incrementAndGet();
      finished.incrementAndGet();
    }
    look();
  }

  private void look() {
    long ends = finished.get();
    long starts = started.get();
    Check.that(ends <= starts, ends + " finished of " + starts + " started");
  }
}
