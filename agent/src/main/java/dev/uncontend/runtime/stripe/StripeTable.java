package dev.uncontend.runtime.stripe;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.JdkInternals;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The counters that are striped now, found by the identity hash of their object. A lookup takes no
 * lock. If the object's hash is {@linkplain Headers#HIDDEN hidden}, it scans all counters.
 *
 * <p>A counter is in the table before an add may use it, and stays until after its last fold. So a
 * settle that starts after an add finds that add's counter.
 */
public final class StripeTable {
  public final int capacity;

  /** False if no counter is striped or about to be, which is all that most operations ask. */
  boolean inUse;

  /** Whether an add that finds no counter should make one. */
  boolean forcing;

  /** Never changed, only replaced. */
  volatile StripedCounter[] all = {};

  private final SpinLock lock = new SpinLock();

  /** The heads of chains, which {@link StripedCounter#nextInBucket} links. */
  private final @Nullable StripedCounter[] buckets;

  /** The number of buckets is a power of two. */
  StripeTable(@Nullable StripedCounter[] buckets, int capacity) {
    this.buckets = buckets;
    this.capacity = capacity;
  }

  /**
   * The counter that was made for this very atomic or updater, which has therefore accepted the
   * target once. Adds through any other updater take the JDK's path, with its access checks.
   */
  @Nullable StripedCounter find(Object atomic, Object target, int hash) {
    if (hash == Headers.HIDDEN) {
      for (StripedCounter counter : all) {
        if (counter.target == target && counter.atomic == atomic) {
          return counter;
        }
      }
      return null;
    }
    StripedCounter counter = buckets[hash & (buckets.length - 1)];
    while (counter != null && (counter.target != target || counter.atomic != atomic)) {
      counter = counter.nextInBucket;
    }
    return counter;
  }

  /** Settles the counters of an object that {@link StripedCounter#settleIfAt} selects. */
  void settle(Object target, int hash, long offset, @Nullable Object field) {
    if (hash == Headers.HIDDEN) {
      for (StripedCounter counter : all) {
        counter.settleIfAt(target, offset, field);
      }
      return;
    }
    StripedCounter counter = buckets[hash & (buckets.length - 1)];
    for (; counter != null; counter = counter.nextInBucket) {
      counter.settleIfAt(target, offset, field);
    }
  }

  /**
   * Enters a counter, unless the table is full or its word has one. No add uses the counter until
   * it is {@linkplain StripedCounter#open opened}.
   */
  boolean insert(StripedCounter counter) {
    lock.acquire();
    try {
      int bucket = counter.hash & (buckets.length - 1);
      for (StripedCounter other = buckets[bucket]; other != null; other = other.nextInBucket) {
        if (other.target == counter.target && other.offset == counter.offset) {
          return false;
        }
      }
      if (isFull()) {
        return false;
      }
      StripedCounter[] grown = Arrays.copyOf(all, all.length + 1);
      grown[all.length] = counter;
      counter.nextInBucket = buckets[bucket];
      JdkInternals.fullFence();
      // No call from here on, so that a stack overflow leaves it done or not begun.
      buckets[bucket] = counter;
      inUse = true;
      all = grown;
      return true;
    } finally {
      lock.held = false;
    }
  }

  /** Takes out a counter whose last fold is done. Its link stays, for lookups that stand on it. */
  public void remove(StripedCounter counter) {
    lock.acquire();
    try {
      int index = Arrays.asList(all).indexOf(counter);
      if (index < 0 || !counter.isFinished()) {
        return;
      }
      StripedCounter[] shrunk = Arrays.copyOf(all, all.length - 1);
      System.arraycopy(all, index + 1, shrunk, index, shrunk.length - index);
      int bucket = counter.hash & (buckets.length - 1);
      if (buckets[bucket] == counter) {
        buckets[bucket] = counter.nextInBucket;
      }
      for (StripedCounter other = buckets[bucket]; other != null; other = other.nextInBucket) {
        if (other.nextInBucket == counter) {
          other.nextInBucket = counter.nextInBucket;
        }
      }
      inUse = shrunk.length > 0 || forcing;
      all = shrunk;
    } finally {
      lock.held = false;
    }
  }

  void setForcing(boolean on) {
    lock.acquire();
    forcing = on;
    inUse = on || all.length > 0;
    lock.held = false;
  }

  public boolean isFull() {
    return all.length >= capacity;
  }

  /** The counters in the table, oldest first. */
  public List<StripedCounter> counters() {
    return List.of(all);
  }
}
