package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Reported;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Fights over a total that is read only at the end, until the report says that its deltas are too
 * large. The argument is the number of bits of a delta.
 */
public final class LargeDeltas {
  private static final AtomicLong TOTAL = new AtomicLong();

  private LargeDeltas() {}

  public static void main(String[] args) throws InterruptedException {
    long delta = (1L << (Integer.parseInt(args[0]) - 1)) + 1;
    long steps = Race.run(Reported.text("too large"), Check.MILLIS, worker -> add(delta));
    Check.equal("the total", steps * delta, TOTAL.get());
    System.out.println("exact");
  }

  private static void add(long delta) {
    TOTAL.addAndGet(delta);
  }
}
