package dev.uncontend.profile.sample.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.JdkInternals;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Bounded rings that carry samples from the application's threads to the one collector thread.
 *
 * <p>A sample's frames hold classes, and with them their loaders and static fields. So it waits
 * behind a soft reference, and is dropped before the application could run out of memory for it.
 */
public final class SampleQueue {
  private static final int SHARDS = 16;
  private static final int CAPACITY = 1024;
  private static final int SPACING = 16;
  private static final long LONGEST_WAIT_NANOS = 2_000_000_000L;

  private final @Nullable Entry[] rings = new Entry[SHARDS * CAPACITY];
  private final long[] claimed = new long[SHARDS * SPACING];
  private final long[] taken = new long[SHARDS * SPACING];
  private final long[] dropped = new long[1];

  private volatile @Nullable Thread collector;
  private volatile long rounds;

  /** Set when a wait has timed out, so that a stuck collector delays the application only once. */
  private volatile boolean stalled;

  /**
   * Adds a sample, or counts it as dropped.
   *
   * @param wait whether to wait a while for room
   */
  public void offer(Sample sample, boolean wait) {
    int shard = (int) sample.threadId & (SHARDS - 1);
    Entry entry = new Entry(sample);
    while (true) {
      long next = JdkInternals.getVolatile(claimed, shard * SPACING);
      if (next - JdkInternals.getVolatile(taken, shard * SPACING) >= CAPACITY) {
        if (!wait || !awaitRound()) {
          countDropped();
          return;
        }
      } else if (JdkInternals.compareAndSet(claimed, shard * SPACING, next, next + 1)) {
        // No call may come between the claim and this store, or a stack overflow would jam the
        // ring.
        rings[shard * CAPACITY + ((int) next & (CAPACITY - 1))] = entry;
        return;
      }
    }
  }

  void countDropped() {
    JdkInternals.getAndAdd(dropped, 0, 1);
  }

  /**
   * Waits until the collector has ended a round. It neither parks nor sleeps, which would use up a
   * permit or an interrupt that is meant for the application.
   */
  boolean awaitRound() {
    long goal = rounds + 1;
    long start = System.nanoTime();
    while (rounds < goal) {
      if (stalled || System.nanoTime() - start > LONGEST_WAIT_NANOS) {
        stalled = true;
        return false;
      }
      LockSupport.unpark(collector);
      SpinLock.giveWay();
    }
    return true;
  }

  /** Names the thread to wake when the application is waiting for it. */
  public void setCollector(Thread thread) {
    collector = thread;
  }

  /** Moves every waiting sample to the list. One thread at a time may call it. */
  public void drainTo(List<Entry> entries) {
    for (int shard = 0; shard < SHARDS; shard++) {
      long first = taken[shard * SPACING];
      int count = 0;
      while (count < CAPACITY) {
        int index = shard * CAPACITY + ((int) (first + count) & (CAPACITY - 1));
        Entry entry = rings[index];
        if (entry == null) {
          break;
        }
        JdkInternals.loadFence();
        entries.add(entry);
        rings[index] = null;
        count++;
      }
      JdkInternals.getAndAdd(taken, shard * SPACING, count);
    }
  }

  /** The sample of a drained entry, or null if it was dropped for lack of memory. */
  public @Nullable Sample open(Entry entry) {
    Sample sample = entry.get();
    if (sample == null) {
      countDropped();
    }
    return sample;
  }

  /** Says that the samples drained so far have been acted on. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the draining thread writes it.
  public void endRound() {
    rounds++;
    stalled = false;
  }

  /** Releases every waiting thread, and lets no other wait. */
  public void close() {
    stalled = true;
  }

  public long dropped() {
    return JdkInternals.getVolatile(dropped, 0);
  }

  /** A sample in the queue. Entries sort by time, oldest first. */
  public static final class Entry extends SoftReference<Sample> implements Comparable<Entry> {
    private final long nanos;

    /**
     * A strong reference, set if the JVM's flags could make it clear soft ones with memory to
     * spare.
     */
    @SuppressWarnings("UnusedVariable")
    private final @Nullable Sample pinned;

    Entry(Sample sample) {
      super(sample);
      this.nanos = sample.nanos;
      this.pinned = JdkInternals.KEEPS_SOFT_REFERENCES ? null : sample;
    }

    @Override
    public int compareTo(Entry other) {
      return Long.signum(nanos - other.nanos);
    }
  }
}
