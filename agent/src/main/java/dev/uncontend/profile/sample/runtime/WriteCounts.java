package dev.uncontend.profile.sample.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Counts writes exactly, by word and by thread, in a set-associative table.
 *
 * <p>A word has one entry, which also holds the count of its first writer, and each further writer
 * has an entry of its own. Only one thread changes a count, so no write is lost. A lookup takes no
 * lock, and an insertion locks one set.
 *
 * <p>A full set forgets its entry with the fewest writes, so short-lived atomics displace each
 * other and not a busy word. A count can then be too low, but never too high.
 */
public final class WriteCounts {
  static final int WAYS = 16;

  /** In an entry's key, this stands for the word as a whole. No thread has this id. */
  private static final long WHOLE_WORD = 0;

  private final @Nullable Entry[] entries;
  private final long[] locks;
  private volatile boolean overflowed;

  /** The number of sets must be a power of two. */
  WriteCounts(int sets) {
    entries = new Entry[sets * WAYS];
    locks = new long[sets];
  }

  /** The entry of a word. If there is none yet, this thread becomes the word's first writer. */
  Entry wordOf(Object target, long part, long thread) {
    return find(target, part, WHOLE_WORD, thread);
  }

  /**
   * Counts one write, and returns how often its thread has now written the word. A count stops at
   * one more than {@link Tuning#SHARED_WRITES}.
   */
  int add(Entry word, Object target, long thread) {
    Entry own = word.writer == thread ? word : find(target, word.part, thread, thread);
    if (own.writes <= Tuning.SHARED_WRITES) {
      own.writes++;
      own.weight = Math.max(own.weight, own.writes);
      word.weight = Math.max(word.weight, own.writes);
    }
    if (own.writes == Tuning.SHARED_WRITES
        && !JdkInternals.compareAndSet(word.firstBusyWriter, 0, 0, thread)
        && JdkInternals.getVolatile(word.firstBusyWriter, 0) != thread) {
      word.isShared = true;
    }
    return own.writes;
  }

  /** Whether a count has been forgotten. */
  boolean hasOverflowed() {
    return overflowed;
  }

  private Entry find(Object target, long part, long owner, long thread) {
    long key = Word.keyOf(Headers.identityOf(target), part) + owner * 0xD6E8FEB86659FD93L;
    int hash = (int) (((key ^ (key >>> Integer.SIZE)) * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
    int set = hash & (locks.length - 1);
    Entry known = lookUp(set, hash, target, part, owner);
    if (known != null) {
      return known;
    }
    Entry newcomer = new Entry(hash, target, part, owner, thread);
    while (!JdkInternals.compareAndSet(locks, set, 0, 1)) {
      SpinLock.giveWay();
    }
    try {
      known = lookUp(set, hash, target, part, owner);
      if (known != null) {
        return known;
      }
      entries[placeIn(set)] = newcomer;
      JdkInternals.fullFence();
      return newcomer;
    } finally {
      // A plain store needs no stack, so the lock is released even after a stack overflow.
      locks[set] = 0;
    }
  }

  private @Nullable Entry lookUp(int set, int hash, Object target, long part, long owner) {
    for (int way = set * WAYS; way < (set + 1) * WAYS; way++) {
      Entry entry = entries[way];
      if (entry == null) {
        return null;
      }
      // Identity hashes can collide, so the object itself decides.
      if (entry.hash == hash && entry.part == part && entry.owner == owner && entry.isOf(target)) {
        return entry;
      }
    }
    return null;
  }

  /** The first free place in a set, or else that of its entry with the fewest writes. */
  private int placeIn(int set) {
    int lightest = set * WAYS;
    int leastWeight = Integer.MAX_VALUE;
    for (int way = set * WAYS; way < (set + 1) * WAYS; way++) {
      Entry entry = entries[way];
      if (entry == null) {
        return way;
      }
      if (entry.weight < leastWeight) {
        lightest = way;
        leastWeight = entry.weight;
      }
    }
    overflowed = true;
    return lightest;
  }

  /** One thread's writes to one word. It does not keep the word's object alive. */
  public static final class Entry extends WeakReference<Object> {
    /** The id of the thread whose writes it counts. */
    public final long writer;

    /** Whether two threads have each written the word {@link Tuning#SHARED_WRITES} times. */
    public volatile boolean isShared;

    /** Whether a stack has been taken since the word became shared. */
    boolean hasSharedStack;

    final int hash;
    final long part;
    final long owner;

    /** The first thread to reach {@link Tuning#SHARED_WRITES}, or 0. */
    final long[] firstBusyWriter = new long[1];

    int writes;

    /**
     * For a word, the count of its busiest writer. A race can only affect which entry is evicted.
     */
    int weight = 1;

    Entry(int hash, Object target, long part, long owner, long writer) {
      super(target);
      this.hash = hash;
      this.part = part;
      this.owner = owner;
      this.writer = writer;
    }

    boolean isOf(Object target) {
      return get() == target;
    }
  }
}
