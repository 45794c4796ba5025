package dev.uncontend.adders.exact;

/**
 * Shortens the wait for a settle whose thread has lost its core. With many more busy threads than
 * cores, that thread would wait a time slice for each of them, and so would a waiter that yields.
 * So until the waiter has the lock, every add yields too, and the scheduler comes round in
 * microseconds for each thread.
 *
 * <p>Threads that do not add take the cores that adders give up. So adds yield only during one
 * short <em>spell</em> in each period, however many readers wait.
 */
final class Waiters {
  private static final int SLOTS = 16;
  private static final long SPELL_NANOS = 10_000_000;
  private static final long PERIOD_NANOS = 200_000_000;

  private final Stripes stripes;

  /** Each waiter marks a slot at random. These are only hints, so two may share one. */
  private final boolean[] waiting = new boolean[SLOTS];

  /** When the latest spell of yielding began. Updates race, which only moves a spell. */
  private volatile long spellFrom = System.nanoTime() - PERIOD_NANOS;

  Waiters(Stripes stripes) {
    this.stripes = stripes;
  }

  /** Takes the stripes' lock. */
  void acquire() {
    if (stripes.lock.acquireSoon()) {
      return;
    }
    long now = System.nanoTime();
    if (now - spellFrom >= PERIOD_NANOS) {
      spellFrom = now;
    }
    int slot = (int) (now >>> 6) & (SLOTS - 1);
    try {
      do {
        waiting[slot] = true;
        if (isInSpell()) {
          slowDownAdds();
        }
        SpinLock.giveWay();
      } while (!stripes.lock.tryAcquire());
    } finally {
      waiting[slot] = false;
    }
  }

  /** For an add on its slow path. It yields at most once, and so depends on no other thread. */
  void giveWayToAny() {
    if (isAnyWaiting() && isInSpell()) {
      slowDownAdds();
      SpinLock.giveWay();
    }
  }

  private boolean isAnyWaiting() {
    for (boolean waits : waiting) {
      if (waits) {
        return true;
      }
    }
    return false;
  }

  private boolean isInSpell() {
    return System.nanoTime() - spellFrom < SPELL_NANOS;
  }

  private void slowDownAdds() {
    long[] generation = stripes.live;
    if (generation != null) {
      Generation.slowDown(generation);
    }
  }
}
