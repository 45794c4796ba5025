package com.example.finding;

import com.example.bench.CalmWork;
import com.example.threads.Race;
import java.util.concurrent.atomic.AtomicLong;

/** Is busy but calm until the agent samples in windows, races briefly, and prints its count. */
public final class LateRace {
  private static final AtomicLong COUNT = new AtomicLong();

  private LateRace() {}

  public static void main(String[] args) throws InterruptedException {
    CalmWork.workFor(1500);
    long steps = Race.run(1000, worker -> COUNT.incrementAndGet());
    CalmWork.workFor(300);
    System.out.println("count=" + steps);
  }
}
