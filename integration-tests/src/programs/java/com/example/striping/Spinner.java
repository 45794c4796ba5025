package com.example.striping;

import com.example.threads.Pause;
import com.example.threads.Race;
import com.example.threads.Repairs;
import com.example.threads.Team;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A thread that spins on {@code get} sees the last add, with no later operation to help it. */
final class Spinner {
  private static final long PATIENCE_SECONDS = 20;
  private static final long HEAD_START_NANOS = 20_000_000;

  private final AtomicLong progress = new AtomicLong();

  void check() throws InterruptedException {
    long last = Race.run(Repairs.of("Spinner.progress"), Check.MILLIS, worker -> add()) + 1;
    CountDownLatch seen = new CountDownLatch(1);
    Team.start(
        1,
        worker -> {
          while (progress.get() != last) {
            Thread.onSpinWait();
          }
          seen.countDown();
        });
    Pause.spin(HEAD_START_NANOS);
    add();
    if (!seen.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      System.err.println("the spinning thread never saw the last add");
      System.exit(1);
    }
  }

  private void add() {
    progress.incrementAndGet();
  }
}
