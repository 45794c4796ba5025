package com.example.safety;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Calls one large job after another through a bound handle. The JDK gives a much-used handle a
 * hidden class, which holds the job, and which a sample of the job's add has in its stack.
 */
public final class BoundHandles {
  private static final int JOBS = 16;
  private static final AtomicLong ROWS = new AtomicLong();

  private final byte[] buffer = new byte[(int) (Runtime.getRuntime().maxMemory() / 10)];

  private BoundHandles() {}

  public static void main(String[] args) throws Throwable {
    for (int job = 0; job < JOBS; job++) {
      runOne();
      // A sample must outlast its first second, for which it is held softly.
      Thread.sleep(300);
    }
    System.out.println("done");
  }

  private static void runOne() throws Throwable {
    MethodHandle row =
        MethodHandles.lookup()
            .bind(new BoundHandles(), "row", MethodType.methodType(void.class, int.class));
    for (int i = 0; i < 5_000_000; i++) {
      row.invokeExact(i);
    }
  }

  void row(int index) {
    buffer[index] = 1;
    ROWS.incrementAndGet();
  }
}
