package com.example.finding;

import com.example.threads.Race;
import com.example.threads.Team;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** One word for each job that an atomic does in real programs. The field's name says which. */
public final class Jobs {
  private static final long MILLIS = 300;
  private static final String[] SERVERS = {"a", "b", "c"};
  private static final Random DICE = new Random();

  private final AtomicInteger comparedLock = new AtomicInteger();
  private final AtomicInteger swappedLock = new AtomicInteger();
  private final AtomicInteger references = new AtomicInteger(1);
  private final AtomicInteger permits = new AtomicInteger();
  private final AtomicInteger admitted = new AtomicInteger();
  private final AtomicInteger wrappingCursor = new AtomicInteger();
  private final AtomicLong cursor = new AtomicLong();
  private final AtomicLong slowest = new AtomicLong();
  private final AtomicLong total = new AtomicLong();
  private final AtomicInteger active = new AtomicInteger();
  private final AtomicLong hits = new AtomicLong();
  private final AtomicLong ids = new AtomicLong();
  private final AtomicLong lastSeen = new AtomicLong();
  private final AtomicLong everySoOften = new AtomicLong();
  private final AtomicLong ringSlots = new AtomicLong();
  private final AtomicLong guarded = new AtomicLong();
  private final long[] results = new long[64];
  private final Object[] ring = new Object[8];

  private Jobs() {}

  public static void main(String[] args) throws InterruptedException {
    Jobs jobs = new Jobs();
    List<Team.Job> all =
        List.of(
            worker -> jobs.lockByComparing(),
            worker -> jobs.lockBySwapping(),
            worker -> jobs.retainAndRelease(),
            worker -> jobs.takePermit(),
            worker -> jobs.admit(),
            worker -> jobs.keep(worker, jobs.pickWrapping().length()),
            worker -> jobs.keep(worker, jobs.pick().length()),
            jobs::recordTime,
            worker -> jobs.addCost(0.5),
            worker -> jobs.enterAndLeave(),
            worker -> jobs.hit(),
            worker -> jobs.keep(worker, jobs.nextId()),
            worker -> jobs.touch(),
            jobs::cleanEverySoOften,
            worker -> jobs.fillSlot(),
            worker -> jobs.countIfOpen(worker),
            worker -> jobs.keep(worker, DICE.nextInt(6)));
    for (Team.Job job : all) {
      Race.run(MILLIS, job);
    }
  }

  private void keep(int worker, long result) {
    results[32 * worker] = result;
  }

  private void lockByComparing() {
    while (!comparedLock.compareAndSet(0, 1)) {
      Thread.onSpinWait();
    }
    comparedLock.set(0);
  }

  private void lockBySwapping() {
    while (swappedLock.getAndSet(1) == 1) {
      Thread.onSpinWait();
    }
    swappedLock.set(0);
  }

  private void retainAndRelease() {
    references.getAndIncrement();
    if (references.decrementAndGet() == 0) {
      throw new IllegalStateException("freed while in use");
    }
  }

  private void takePermit() {
    if (permits.getAndUpdate(taken -> taken < 50 ? taken + 1 : taken) < 50) {
      permits.getAndDecrement();
    }
  }

  private void admit() {
    if (admitted.incrementAndGet() > 50) {
      throw new IllegalStateException("too many at once");
    }
    admitted.decrementAndGet();
  }

  private String pickWrapping() {
    return SERVERS[wrappingCursor.getAndUpdate(at -> (at + 1) % SERVERS.length)];
  }

  private String pick() {
    return SERVERS[Math.floorMod(cursor.getAndIncrement(), SERVERS.length)];
  }

  private void recordTime(long nanos) {
    slowest.updateAndGet(old -> Math.max(old, nanos));
  }

  private void addCost(double cost) {
    long bits;
    do {
      bits = total.get();
    } while (!total.compareAndSet(
        bits, Double.doubleToRawLongBits(Double.longBitsToDouble(bits) + cost)));
  }

  private void enterAndLeave() {
    active.incrementAndGet();
    active.decrementAndGet();
  }

  private long hit() {
    return hits.incrementAndGet();
  }

  private long nextId() {
    return ids.incrementAndGet();
  }

  private void touch() {
    lastSeen.set(System.currentTimeMillis());
  }

  private void cleanEverySoOften(int worker) {
    if (everySoOften.incrementAndGet() % 64 == 0) {
      keep(worker, 0);
    }
  }

  private void fillSlot() {
    ring[(int) ringSlots.getAndIncrement() & (ring.length - 1)] = null;
  }

  private long countIfOpen(int worker) {
    return worker < 0 ? 0 : guarded.incrementAndGet();
  }
}
