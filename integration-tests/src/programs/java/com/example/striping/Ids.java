package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Draws IDs from a counter that also takes discarded adds. */
final class Ids {
  private final AtomicLong last = new AtomicLong();
  private final Set<Long> drawn = ConcurrentHashMap.newKeySet();
  private final long[] previous = new long[2];

  void check() throws InterruptedException {
    long steps = Race.run(Repairs.of("Ids.last"), Check.MILLIS, this::step);
    Check.equal("the last ID", steps * (Check.BATCH + 1), last.get());
  }

  private void step(int worker) {
    for (int i = 0; i < Check.BATCH; i++) {
      last.incrementAndGet();
    }
    long id = last.incrementAndGet();
    Check.that(drawn.add(id), "drew " + id + " twice");
    Check.that(id > previous[worker] + Check.BATCH, "drew " + id + ", which an add had passed");
    previous[worker] = id;
  }
}
