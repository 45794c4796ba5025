package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Fights over one counter that can be striped, and then over fields that only the source can fix.
 */
public final class LeftAlone {
  private final AtomicLong plain = new AtomicLong();
  private final AtomicLong returned = new AtomicLong();
  private final AtomicLong asserted = new AtomicLong();
  private final AtomicLong unchanged = new AtomicLong();

  private LeftAlone() {}

  public static void main(String[] args) throws InterruptedException {
    new LeftAlone().run();
    System.out.println("exact");
  }

  private void run() throws InterruptedException {
    long steps = Race.run(Repairs.of("LeftAlone.plain"), Check.MILLIS, worker -> add());
    Check.equal("the plain count", steps, plain.get());
    steps = Race.run(Check.MILLIS, worker -> dropTheResult());
    Check.equal("the count whose result is returned", steps, returned.get());
    steps = Race.run(Check.MILLIS, worker -> addAndAssert());
    Check.equal("the count that an assert reads", steps, asserted.get());
    Race.run(Check.MILLIS, worker -> unchanged.set(7));
    Check.equal("the value that never changes", 7, unchanged.get());
  }

  private void add() {
    plain.incrementAndGet();
  }

  private void dropTheResult() {
    next();
  }

  private long next() {
    return returned.incrementAndGet();
  }

  private void addAndAssert() {
    long now = asserted.incrementAndGet();
    assert now > 0 : now;
  }
}
