package dev.uncontend.stripe.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.JdkInternals;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The counters that are striped now. A lookup takes no lock, and turns an object into a
 * <em>place</em>: an index into one array of counters.
 *
 * <p>While there are at most four counters, each has a <em>key</em>, and a lookup compares
 * pointers. It then never touches an object that threads may be fighting over. With more, the place
 * comes from the identity hash in the object's header, and holds a chain. If the header hides the
 * hash, a lookup asks {@link UnstripedLockedObjects}, and failing that scans all counters.
 *
 * <pre>
 * places:  | a chain for each hash | key 0 | key 1 | key 2 | key 3 | hidden |
 * </pre>
 *
 * <p>A counter is in the table before an add may use it, and stays until after its last fold. So a
 * settle that starts after an add finds that add's counter.
 *
 * <p>A lookup begins with a volatile read of the {@link #mode}, so that it misses no counter that
 * has taken an add. The rest are plain reads, which x86-64 keeps in order. Elsewhere it ends with a
 * fence, or the real field could be read before the last fold of a counter that the lookup found
 * gone.
 */
public final class StripeTable {
  /** The place of an object that is not striped. */
  static final int NOWHERE = -1;

  static final int HASHES = 1 << 14;

  /** Holds no counter, and stands for every object whose header hides its hash. */
  static final int HIDDEN = HASHES + 4;

  static final int PLACES = HIDDEN + 1;

  /** The mode of a table that has no counter, while a trial counts the adds to one word. */
  static final int METERED = -1;

  /** The mode of a table that has no counter. */
  static final int EMPTY = 0;

  /** The mode in which every counter has a key. */
  static final int KEYED = 1;

  /** The mode in which lookups go by the header. */
  static final int HASHED = 2;

  /** As {@link #HASHED}, but an add makes its own counter, and every write is fenced. */
  static final int FORCED = 3;

  private static final long MODE = JdkInternals.required(StripeTable.class, "mode", int.class);

  public final int capacity;

  volatile int mode = EMPTY;

  /** Non-null while a trial has paused all stripes. */
  volatile @Nullable AddMeter meter;

  /** Never changed, only replaced. */
  volatile StripedCounter[] all = {};

  /** Grows after a counter has entered {@link #all}, and before it takes an add. */
  volatile long insertions;

  private final SpinLock lock = new SpinLock();
  private final @Nullable StripedCounter[] places;
  private final UnstripedLockedObjects unstriped = new UnstripedLockedObjects(this);

  // A counter keeps its key, or its lack of one, for life. An object has at most one. The keys are
  // volatile, or the JIT would keep all four in registers and spill the caller's loop instead.
  private volatile @Nullable Object key0;
  private volatile @Nullable Object key1;
  private volatile @Nullable Object key2;
  private volatile @Nullable Object key3;

  /** The number of counters that have no key. */
  private int keyless;

  private boolean forced;

  /** The array has {@link #PLACES} entries. */
  StripeTable(@Nullable StripedCounter[] places, int capacity) {
    this.places = places;
    this.capacity = capacity;
  }

  /**
   * The counter at an object's key, or null. It may be another object's by now.
   *
   * @param places this table's own array, as a constant
   */
  @ForceInline
  @Nullable StripedCounter atKey(@Nullable StripedCounter[] places, Object target) {
    if (key0 == target) {
      return places[HASHES];
    }
    if (key1 == target) {
      return places[HASHES + 1];
    }
    if (key2 == target) {
      return places[HASHES + 2];
    }
    return key3 == target ? places[HASHES + 3] : null;
  }

  /** Where the object's counters are, or the one of an array's element, if there are any. */
  int placeOf(@Nullable Object target, int index) {
    int seen = mode;
    if (seen <= EMPTY || target == null) {
      return NOWHERE;
    }
    if (seen == KEYED) {
      StripedCounter counter = atKey(places, target);
      return counter == null ? NOWHERE : counter.keyPlace;
    }
    long header = Headers.of(target);
    if (Headers.showsHash(header)) {
      return chainOf(header, index);
    }
    return seen != FORCED && unstriped.includes(target, header) ? NOWHERE : HIDDEN;
  }

  /**
   * False if the word surely has no counter. Every operation of every armed type asks this, so it
   * yields no place, which would have to be checked against the array's bounds.
   *
   * <p>{@link dev.uncontend.adders.exact.OpeningDelay} says why a writer must read the mode in this
   * way, and why it needs no fence unless counters take adds the moment that they are made.
   *
   * @param places this table's own array, as a constant
   * @param toRead whether the caller will take the object's cache line anyway, which makes its
   *     header the quicker way
   */
  @ForceInline
  boolean mayHold(
      @Nullable StripedCounter[] places, @Nullable Object target, int index, boolean toRead) {
    int seen = toRead ? mode : JdkInternals.getIntVolatile(this, MODE);
    if (seen <= EMPTY) {
      return false;
    }
    boolean mayHold;
    if (!toRead && seen == KEYED) {
      mayHold = key0 == target || key1 == target || key2 == target || key3 == target;
    } else {
      if (!toRead && seen == FORCED) {
        JdkInternals.fullFence();
      }
      mayHold = target != null && mayBeChained(places, target, index);
    }
    endLookup();
    return mayHold;
  }

  @ForceInline
  private boolean mayBeChained(@Nullable StripedCounter[] places, Object target, int index) {
    long header = Headers.of(target);
    return !Headers.showsHash(header) || places[chainOf(header, index)] != null;
  }

  @ForceInline
  private static void endLookup() {
    if (!JdkInternals.IS_X86) {
      JdkInternals.loadFence();
    }
  }

  @ForceInline
  static int chainOf(long header, int index) {
    return chainOf(StripedCounter.hashOf(Headers.hashBits(header), index));
  }

  @ForceInline
  static int chainOf(int hash) {
    return hash & (HASHES - 1);
  }

  /**
   * The counter that was made for this very atomic or updater, which has therefore accepted the
   * target once. Adds through any other updater take the JDK's path, with its access checks.
   */
  @Nullable StripedCounter find(Object atomic, Object target, int index) {
    int place = placeOf(target, index);
    if (place == HIDDEN) {
      for (StripedCounter counter : all) {
        if (counter.isFor(atomic, target, index)) {
          return counter;
        }
      }
      return null;
    }
    StripedCounter counter = place == NOWHERE ? null : places[place];
    while (counter != null && !counter.isFor(atomic, target, index)) {
      counter = counter.nextInChain;
    }
    return counter;
  }

  /** Settles those counters of a word that {@link StripedCounter#settleIfAt} selects. */
  @DontInline
  void settle(@Nullable Object target, int index, long part, @Nullable Object field) {
    int place = placeOf(target, index);
    if (target != null && place != NOWHERE) {
      settleAt(place, target, part, field);
    }
    endLookup();
  }

  /** The elements of an array are all over the table, so they take the scan of a hidden hash. */
  void settleElements(Object array) {
    settleAt(HIDDEN, array, StripedCounter.ANY_PART, null);
  }

  private void settleAt(int place, Object target, long part, @Nullable Object field) {
    if (place == HIDDEN) {
      for (StripedCounter counter : all) {
        counter.settleIfAt(target, part, field);
      }
      return;
    }
    for (StripedCounter counter = places[place]; counter != null; counter = counter.nextInChain) {
      counter.settleIfAt(target, part, field);
    }
  }

  /**
   * Enters a counter, unless the table is full or its word has one. No add uses the counter until
   * it is {@linkplain StripedCounter#open opened}.
   */
  @SuppressWarnings("NonAtomicVolatileUpdate") // It holds the lock.
  boolean insert(StripedCounter counter) {
    lock.acquire();
    try {
      Object target = counter.target();
      int chain = chainOf(counter.hash);
      boolean hasSibling = false;
      for (StripedCounter other = places[chain]; other != null; other = other.nextInChain) {
        if (other.target() == target
            && other.part == counter.part
            && other.index == counter.index) {
          return false;
        }
        hasSibling |= other.target() == target;
      }
      if (isFull()) {
        return false;
      }
      StripedCounter[] grown = Arrays.copyOf(all, all.length + 1);
      grown[all.length] = counter;
      counter.nextInChain = places[chain];
      JdkInternals.fullFence();
      // The one call from here on calls nothing, so a stack overflow leaves it done or not begun.
      assignKey(
          counter,
          target,
          hasSibling || counter.index != StripedCounter.NO_INDEX || counter.isHeldSoftly());
      places[chain] = counter;
      mode = forced ? FORCED : keyless > 0 ? HASHED : KEYED;
      all = grown;
      insertions++;
      return true;
    } finally {
      lock.held = false;
    }
  }

  private void assignKey(StripedCounter counter, @Nullable Object target, boolean unfit) {
    if (unfit || (key0 != null && key1 != null && key2 != null && key3 != null)) {
      keyless++;
      return;
    }
    int key = key0 == null ? 0 : key1 == null ? 1 : key2 == null ? 2 : 3;
    counter.keyPlace = HASHES + key;
    places[counter.keyPlace] = counter;
    key0 = key == 0 ? target : key0;
    key1 = key == 1 ? target : key1;
    key2 = key == 2 ? target : key2;
    key3 = key == 3 ? target : key3;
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
      all = shrunk;
      unlink(counter);
      releaseKey(counter);
      updateMode();
    } finally {
      lock.held = false;
    }
  }

  private void unlink(StripedCounter counter) {
    int chain = chainOf(counter.hash);
    if (places[chain] == counter) {
      places[chain] = counter.nextInChain;
    }
    for (StripedCounter other = places[chain]; other != null; other = other.nextInChain) {
      if (other.nextInChain == counter) {
        other.nextInChain = counter.nextInChain;
      }
    }
  }

  private void releaseKey(StripedCounter counter) {
    if (counter.keyPlace == NOWHERE) {
      keyless--;
      return;
    }
    Object target = counter.target();
    key0 = key0 == target ? null : key0;
    key1 = key1 == target ? null : key1;
    key2 = key2 == target ? null : key2;
    key3 = key3 == target ? null : key3;
    places[counter.keyPlace] = null;
  }

  /** Enters or leaves the mode of the option {@code force}. */
  public void setForced(boolean on) {
    lock.acquire();
    try {
      forced = on;
      updateMode();
    } finally {
      lock.held = false;
    }
  }

  /** Has dropped adds counted by this meter for as long as the table is empty, or by none. */
  public void setMeter(@Nullable AddMeter next) {
    lock.acquire();
    try {
      meter = next;
      updateMode();
    } finally {
      lock.held = false;
    }
  }

  private void updateMode() {
    int whenEmpty = meter == null ? EMPTY : METERED;
    mode = forced ? FORCED : keyless > 0 ? HASHED : all.length > 0 ? KEYED : whenEmpty;
  }

  public boolean isFull() {
    return all.length >= capacity;
  }

  /** The counters in the table, oldest first. */
  public List<StripedCounter> counters() {
    return List.of(all);
  }
}
