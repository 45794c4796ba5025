package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicLong;

/** Both workers add, and take what has gathered with {@code getAndSet(0)}. */
final class Drain {
  private final AtomicLong pending = new AtomicLong();
  private final long[] taken = new long[2];

  void check() throws InterruptedException {
    long steps = Race.run(Repairs.of("Drain.pending"), Check.MILLIS, this::step);
    Check.equal("what was taken", steps * Check.BATCH, taken[0] + taken[1] + pending.get());
  }

  private void step(int worker) {
    for (int i = 0; i < Check.BATCH; i++) {
      pending.getAndIncrement();
    }
    taken[worker] += pending.getAndSet(0);
  }
}
