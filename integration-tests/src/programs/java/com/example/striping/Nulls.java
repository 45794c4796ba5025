package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** A site that redirects adds still throws what it threw. */
@SuppressWarnings("NullAway") // Passing null is the point.
final class Nulls {
  private static final AtomicLongFieldUpdater<Nulls> UPDATED =
      AtomicLongFieldUpdater.newUpdater(Nulls.class, "updated");

  private final AtomicLong wide = new AtomicLong();
  private final AtomicInteger narrow = new AtomicInteger();
  volatile long updated;

  void check() throws InterruptedException {
    Race.run(
        Repairs.of("Nulls.wide", "Nulls.narrow").andUpdaters("Nulls.updated"),
        Check.MILLIS,
        worker -> {
          for (int i = 0; i < Check.BATCH; i++) {
            add(wide);
            add(narrow);
            add(UPDATED, this);
          }
          expect(NullPointerException.class, () -> add((AtomicLong) null));
          expect(NullPointerException.class, () -> add((AtomicInteger) null));
          expect(NullPointerException.class, () -> add(null, this));
          expect(ClassCastException.class, () -> add(UPDATED, null));
          expect(NullPointerException.class, () -> read(null));
        });
    Check.equal("the updated field", wide.get(), read(this));
  }

  private static void add(AtomicLong counter) {
    counter.incrementAndGet();
  }

  private static void add(AtomicInteger counter) {
    counter.incrementAndGet();
  }

  private static void add(AtomicLongFieldUpdater<Nulls> updater, Nulls holder) {
    updater.incrementAndGet(holder);
  }

  private static long read(Nulls holder) {
    return holder.updated;
  }

  private static void expect(Class<? extends RuntimeException> type, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException e) {
      Check.that(type.isInstance(e), "threw " + e + " and not " + type);
      return;
    }
    throw new AssertionError("did not throw " + type);
  }
}
