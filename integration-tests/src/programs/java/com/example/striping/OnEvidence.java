package com.example.striping;

import com.example.bench.CalmWork;
import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Prints {@code calm} and stays so past the agent's first window. With the argument {@code fight}
 * it then fights over a counter.
 */
public final class OnEvidence {
  private static final long CALM_MILLIS = 1300;
  private static final AtomicLong COUNT = new AtomicLong();

  private OnEvidence() {}

  public static void main(String[] args) throws InterruptedException {
    hit();
    System.out.println("calm");
    CalmWork.workFor(CALM_MILLIS);
    if (args[0].equals("fight")) {
      long steps = Race.run(Repairs.of("OnEvidence.COUNT"), Check.MILLIS, worker -> hit());
      Check.equal("the count", steps + 1, COUNT.get());
    }
    System.out.println("exact");
  }

  private static void hit() {
    COUNT.incrementAndGet();
  }
}
