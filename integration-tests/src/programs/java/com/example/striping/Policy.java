package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Counters that deserve stripes for a while or never. It prints the adds of each phase. */
public final class Policy {
  private static final long MILLIS = 400;
  private static final int COLLECTIONS = 100;

  private final AtomicInteger alwaysRead = new AtomicInteger();
  private final AtomicLong laterRead = new AtomicLong();
  private final AtomicLong resultUsed = new AtomicLong();
  private final ThreadLocal<Private> own = ThreadLocal.withInitial(Private::new);

  private static final class Private {
    final AtomicLong count = new AtomicLong();
  }

  private static final class Mortal {
    final AtomicLong count = new AtomicLong();

    void add() {
      count.incrementAndGet();
    }
  }

  private Policy() {}

  public static void main(String[] args) throws InterruptedException {
    Policy policy = new Policy();
    System.out.println("alwaysRead=" + 2 * Race.run(MILLIS, worker -> policy.serve()));
    System.out.println(
        "unread=" + Race.run(Repairs.of("Policy.laterRead"), MILLIS / 2, worker -> policy.add()));
    System.out.println("read=" + Race.run(MILLIS, worker -> policy.addAndRead()));
    Race.run(MILLIS / 2, worker -> policy.useResult());
    Race.run(MILLIS / 2, worker -> policy.addToOwn());
    System.out.println("collected=" + isCollected(heatAndAbandon()));
  }

  private void serve() {
    alwaysRead.incrementAndGet();
    Check.that(alwaysRead.get() > 0, "the gauge misses its own request");
    alwaysRead.decrementAndGet();
  }

  private void add() {
    laterRead.incrementAndGet();
  }

  private void addAndRead() {
    add();
    Check.that(laterRead.get() > 0, "the counter misses its own add");
  }

  private void useResult() {
    Check.that(resultUsed.incrementAndGet() > 0, "the result misses its own add");
  }

  private void addToOwn() {
    own.get().count.incrementAndGet();
  }

  private static WeakReference<AtomicLong> heatAndAbandon() throws InterruptedException {
    Mortal mortal = new Mortal();
    Race.run(Repairs.of("Policy$Mortal.count"), MILLIS / 2, worker -> mortal.add());
    return new WeakReference<>(mortal.count);
  }

  private static boolean isCollected(WeakReference<?> reference) throws InterruptedException {
    for (int i = 0; i < COLLECTIONS && reference.get() != null; i++) {
      Thread.sleep(100);
      System.gc();
    }
    return reference.get() == null;
  }
}
