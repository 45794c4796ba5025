package dev.uncontend.bench.adders;

/** The {@code synchronized} contender. */
final class LockedCounter {
  private long value;

  synchronized void increment() {
    value++;
  }

  synchronized long get() {
    return value;
  }
}
