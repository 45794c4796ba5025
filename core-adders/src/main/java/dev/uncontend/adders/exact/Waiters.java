package dev.uncontend.adders.exact;

/**
 * Shortens the wait for a settle whose thread has lost its core. With many more busy threads than
 * cores, that thread would wait a time slice for each of them, and so would a waiter that yields.
 * So until the waiter has the lock, every add yields too, and the scheduler comes round in
 * microseconds for each thread.
 */
final class Waiters {
  private static final int SLOTS = 16;

  private final Stripes stripes;

  /** Each waiter marks a slot at random. These are only hints, so two may share one. */
  private final boolean[] waiting = new boolean[SLOTS];

  Waiters(Stripes stripes) {
    this.stripes = stripes;
  }

  /** Takes the stripes' lock. */
  void acquire() {
    if (stripes.lock.acquireSoon()) {
      return;
    }
    int slot = (int) (System.nanoTime() >>> 6) & (SLOTS - 1);
    try {
      do {
        waiting[slot] = true;
        giveWay();
      } while (!stripes.lock.tryAcquire());
    } finally {
      waiting[slot] = false;
    }
  }

  /** For an add on its slow path. It yields at most once, and so depends on no other thread. */
  void giveWayToAny() {
    for (boolean waits : waiting) {
      if (waits) {
        giveWay();
        return;
      }
    }
  }

  private void giveWay() {
    long[] generation = stripes.live;
    if (generation != null) {
      Generation.slowDown(generation);
    }
    SpinLock.giveWay();
  }
}
