package com.example.striping;

import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A shutdown gate. The worker counts itself and then looks at the gate; the closer shuts the gate
 * and then reads the count. The closer must count every time that the worker got in. Each round has
 * a new counter, which {@code force} stripes at its first add.
 */
public final class Gate {
  private static final int ROUNDS = 150;
  private static final int ADDS_BEFORE_SHUTTING = 3000;

  private final AtomicLong entered = new AtomicLong();
  private volatile boolean busy;
  private volatile boolean shut;
  private long admitted;
  private long counted;

  private Gate() {}

  public static void main(String[] args) throws InterruptedException {
    for (int round = 0; round < ROUNDS; round++) {
      Gate gate = new Gate();
      Team.start(2, worker -> gate.play(worker)).join();
      Check.that(gate.counted >= gate.admitted, "the closer missed a worker");
      Check.equal("the entries", gate.admitted + 1, gate.entered.get());
    }
    System.out.println("exact");
  }

  private void play(int worker) {
    if (worker == 0) {
      enterUntilShut();
      return;
    }
    while (!busy) {
      Thread.onSpinWait();
    }
    shut = true;
    counted = entered.get();
  }

  private void enterUntilShut() {
    for (entered.incrementAndGet(); !shut; entered.incrementAndGet()) {
      if (++admitted == ADDS_BEFORE_SHUTTING) {
        busy = true;
      }
    }
  }
}
