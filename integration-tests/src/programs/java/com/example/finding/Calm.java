package com.example.finding;

import com.example.threads.Pause;
import com.example.threads.Race;
import com.example.threads.Team;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** Atomics that are busy, shared or failing, and never fought over. */
public final class Calm {
  private static final long MILLIS = 400;
  private static final int BATCH = 1_000_000;

  private final ThreadLocal<Own> own = ThreadLocal.withInitial(Own::new);
  private final AtomicLong inTurns = new AtomicLong();
  private final AtomicBoolean guard = new AtomicBoolean(true);
  private final AtomicLong seldom = new AtomicLong();
  private final Semaphore[] turns = {new Semaphore(1), new Semaphore(0)};

  private static final class Own {
    final AtomicLong count = new AtomicLong();
  }

  private Calm() {}

  public static void main(String[] args) throws InterruptedException {
    Calm calm = new Calm();
    Race.run(MILLIS, worker -> calm.addToOwn());
    Team.start(2, calm::takeTurns).join();
    calm.failAllDay();
    Race.run(3 * MILLIS, worker -> calm.addSeldom());
  }

  private void addToOwn() {
    own.get().count.incrementAndGet();
  }

  private void takeTurns(int worker) throws InterruptedException {
    for (int turn = 0; turn < 30; turn++) {
      turns[worker].acquire();
      for (int i = 0; i < BATCH; i++) {
        inTurns.incrementAndGet();
      }
      turns[1 - worker].release();
    }
  }

  private void failAllDay() {
    for (int i = 0; i < 40 * BATCH; i++) {
      if (guard.compareAndSet(false, true)) {
        throw new AssertionError();
      }
    }
  }

  /** A thousand times a second, over the two workers. */
  private void addSeldom() {
    Pause.spin(2_000_000);
    seldom.incrementAndGet();
  }
}
