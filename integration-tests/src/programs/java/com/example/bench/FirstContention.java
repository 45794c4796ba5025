package com.example.bench;

import com.example.striping.RawField;
import com.example.threads.Team;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Prints {@code millis=}, the time from the first contention on a counter until it is striped. The
 * arguments are the calm milliseconds before that, and where the add is: in a {@code loop}, in a
 * {@code helper} class, or {@code returned} through one.
 *
 * <p>One of the two workers is also the observer, since a third thread would take a core from them.
 * It adds to the low half of the counter and its rival to the high half, so a raw read shows both
 * whether the rival is running and whether its own adds still reach the field.
 */
public final class FirstContention {
  private static final AtomicLong COUNTER = new AtomicLong();
  private static final int BATCH = 256;

  /** This is printed for a counter that is never striped. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A batch that took longer may have lent its core to the rival, which is not contention. */
  private static final long UNBROKEN_NANOS = 200_000;

  private static volatile boolean over;
  private static String shape = "";

  private FirstContention() {}

  public static void main(String[] args) throws Exception {
    // Links the handle before the clock starts.
    RawField.read(COUNTER);
    shape = args[1];
    Helper.add(0);
    CalmWork.workFor(Long.parseLong(args[0]));
    Team.start(
            2,
            worker -> {
              if (worker == 0) {
                long nanos = observe();
                over = true;
                System.out.println("millis=" + nanos / 1e6);
              }
              while (!over) {
                add(1L << Integer.SIZE);
              }
            })
        .join();
  }

  private static long observe() {
    long start = System.nanoTime();
    long lastLook = start;
    long rivalAdds = RawField.read(COUNTER) >>> Integer.SIZE;
    boolean contended = false;
    for (int ownAdds = BATCH; ; ownAdds += BATCH) {
      add(1);
      long value = RawField.read(COUNTER);
      long now = System.nanoTime();
      if ((int) value != ownAdds || now - start > PATIENCE_NANOS) {
        return now - start;
      }
      if (!contended && value >>> Integer.SIZE != rivalAdds && now - lastLook < UNBROKEN_NANOS) {
        contended = true;
        start = lastLook;
      }
      rivalAdds = value >>> Integer.SIZE;
      lastLook = now;
    }
  }

  private static void add(long delta) {
    for (int i = 0; i < BATCH; i++) {
      if (shape.equals("loop")) {
        COUNTER.addAndGet(delta);
      } else if (shape.equals("helper")) {
        Helper.add(delta);
      } else {
        Helper.dropSum(delta);
      }
    }
  }

  /** Has no loop, and so gets its guards only on evidence. */
  private static final class Helper {
    static void add(long delta) {
      COUNTER.addAndGet(delta);
    }

    static void dropSum(long delta) {
      sum(delta);
    }

    static long sum(long delta) {
      return COUNTER.addAndGet(delta);
    }
  }
}
