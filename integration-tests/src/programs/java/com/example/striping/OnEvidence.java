package com.example.striping;

import com.example.bench.CalmWork;
import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Is calm past the agent's first window, prints {@code fighting}, and then fights over the counter
 * that its argument names. None of the classes with the adds has a loop.
 */
public final class OnEvidence {
  private static final long CALM_MILLIS = 1300;

  private OnEvidence() {}

  static final class Direct {
    static final AtomicLong COUNT = new AtomicLong();

    static void hit() {
      COUNT.incrementAndGet();
    }
  }

  static final class Returning {
    static final AtomicInteger COUNT = new AtomicInteger();

    static int hit() {
      return COUNT.incrementAndGet();
    }
  }

  static final class Dropping {
    static void hit() {
      Returning.hit();
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Direct.hit();
    Dropping.hit();
    System.out.println("calm");
    CalmWork.workFor(CALM_MILLIS);
    System.out.println("fighting");
    if (args[0].equals("direct")) {
      long steps =
          Race.run(Repairs.of("OnEvidence$Direct.COUNT"), Check.MILLIS, worker -> Direct.hit());
      Check.equal("the count", steps + 1, Direct.COUNT.get());
    } else if (args[0].equals("returned")) {
      long steps =
          Race.run(
              Repairs.of("OnEvidence$Returning.COUNT"), Check.MILLIS, worker -> Dropping.hit());
      Check.equal("the count", steps + 1, Returning.COUNT.get());
    }
    System.out.println("exact");
  }
}
