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
 * The counters that are striped now. A lookup takes no lock, and maps an object to a slot in one
 * array of counters.
 *
 * <p>While there are at most four counters, each has its object in a <em>key</em> field, and a
 * lookup only compares references. It then never touches an object that threads may be fighting
 * over. With more, the slot comes from the identity hash in the object's header, and holds a chain.
 * If the header hides the hash, a lookup asks {@link UnstripedLockedObjectCache}, and failing that
 * scans all counters.
 *
 * <pre>
 * slots:  | a chain for each hash | key 0 | key 1 | key 2 | key 3 | unreadable |
 * </pre>
 *
 * <p>A counter is in the table before an add may use it, and stays until after its last fold. So a
 * settle that starts after an add finds that add's counter.
 *
 * <p>A lookup begins with a volatile read of the {@link #mode}, so that it misses no counter that
 * has taken an add. The rest are plain reads, which x86-64 keeps in order. On other processors a
 * lookup ends with a fence. Without it, a thread could find that a counter is gone, and yet read
 * the real field as it was before that counter's last fold.
 */
public final class StripeTable {
  /** The slot of an object that is not striped. */
  static final int NO_SLOT = -1;

  static final int HASH_SLOTS = 1 << 14;

  /**
   * The slot of every object whose header hides its hash. It is always empty, and means that all
   * counters must be scanned.
   */
  static final int HASH_UNREADABLE = HASH_SLOTS + 4;

  static final int SLOTS = HASH_UNREADABLE + 1;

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

  /** All counters. The array is never modified, only replaced. */
  volatile StripedCounter[] all = {};

  /**
   * The number of insertions so far. It is incremented after a counter has entered {@link #all},
   * and before that counter takes an add.
   */
  volatile long insertions;

  private final SpinLock lock = new SpinLock();
  private final @Nullable StripedCounter[] slots;
  private final UnstripedLockedObjectCache unstriped = new UnstripedLockedObjectCache(this);

  // A counter gets a key when it is inserted or never, and an object has at most one. The keys are
  // volatile, or the JIT would keep all four in registers and spill the caller's variables.
  private volatile @Nullable Object key0;
  private volatile @Nullable Object key1;
  private volatile @Nullable Object key2;
  private volatile @Nullable Object key3;

  /** The number of counters that have no key. */
  private int countersWithoutKey;

  private boolean forced;

  /** The array has {@link #SLOTS} entries. */
  StripeTable(@Nullable StripedCounter[] slots, int capacity) {
    this.slots = slots;
    this.capacity = capacity;
  }

  /**
   * The counter in the slot of an object's key, or null. The key may have been reassigned
   * meanwhile, so the caller must check the counter.
   *
   * @param slots this table's own array, as a constant
   */
  @ForceInline
  @Nullable StripedCounter atKey(@Nullable StripedCounter[] slots, Object target) {
    if (key0 == target) {
      return slots[HASH_SLOTS];
    }
    if (key1 == target) {
      return slots[HASH_SLOTS + 1];
    }
    if (key2 == target) {
      return slots[HASH_SLOTS + 2];
    }
    return key3 == target ? slots[HASH_SLOTS + 3] : null;
  }

  /** The slot that would hold the counters of an object, or of one element of an array. */
  int slotOf(@Nullable Object target, int index) {
    int seen = mode;
    if (seen <= EMPTY || target == null) {
      return NO_SLOT;
    }
    if (seen == KEYED) {
      StripedCounter counter = atKey(slots, target);
      return counter == null ? NO_SLOT : counter.keySlot;
    }
    long header = Headers.of(target);
    if (Headers.showsHash(header)) {
      return chainOf(header, index);
    }
    return seen != FORCED && unstriped.includes(target, header) ? NO_SLOT : HASH_UNREADABLE;
  }

  /**
   * False if the word is certain to have no counter. This runs in every operation of every type
   * that has settle hooks. It does not return the slot, because using that would need a bounds
   * check.
   *
   * <p>{@link dev.uncontend.adders.exact.OpeningDelay} says why a writer must read the mode in this
   * way, and why it needs no fence unless counters take adds the moment that they are made.
   *
   * @param slots this table's own array, as a constant
   * @param onlyReads whether the caller only reads. It then loads the object's cache line anyway,
   *     so a lookup by the header is quicker than by the keys
   */
  @ForceInline
  boolean mayHold(
      @Nullable StripedCounter[] slots, @Nullable Object target, int index, boolean onlyReads) {
    int seen = onlyReads ? mode : JdkInternals.getIntVolatile(this, MODE);
    if (seen <= EMPTY) {
      return false;
    }
    boolean mayHold;
    if (!onlyReads && seen == KEYED) {
      mayHold = key0 == target || key1 == target || key2 == target || key3 == target;
    } else {
      if (!onlyReads && seen == FORCED) {
        JdkInternals.fullFence();
      }
      mayHold = target != null && mayBeChained(slots, target, index);
    }
    endLookup();
    return mayHold;
  }

  @ForceInline
  private boolean mayBeChained(@Nullable StripedCounter[] slots, Object target, int index) {
    long header = Headers.of(target);
    return !Headers.showsHash(header) || slots[chainOf(header, index)] != null;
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
    return hash & (HASH_SLOTS - 1);
  }

  /**
   * Finds the counter that was made for this same atomic or updater, which has therefore accepted
   * the target before. Adds through any other updater go to the JDK's method, with its access
   * checks.
   */
  @Nullable StripedCounter find(Object atomic, Object target, int index) {
    int slot = slotOf(target, index);
    if (slot == HASH_UNREADABLE) {
      for (StripedCounter counter : all) {
        if (counter.isFor(atomic, target, index)) {
          return counter;
        }
      }
      return null;
    }
    StripedCounter counter = slot == NO_SLOT ? null : slots[slot];
    while (counter != null && !counter.isFor(atomic, target, index)) {
      counter = counter.nextInChain;
    }
    return counter;
  }

  /** Settles those counters of a word that {@link StripedCounter#settleIfAt} selects. */
  @DontInline
  void settle(@Nullable Object target, int index, long part, @Nullable Object field) {
    int slot = slotOf(target, index);
    if (target != null && slot != NO_SLOT) {
      settleAt(slot, target, part, field);
    }
    endLookup();
  }

  /** The elements of an array hash to different slots, so this scans all counters. */
  void settleElements(Object array) {
    settleAt(HASH_UNREADABLE, array, StripedCounter.ANY_PART, null);
  }

  private void settleAt(int slot, Object target, long part, @Nullable Object field) {
    if (slot == HASH_UNREADABLE) {
      for (StripedCounter counter : all) {
        counter.settleIfAt(target, part, field);
      }
      return;
    }
    for (StripedCounter counter = slots[slot]; counter != null; counter = counter.nextInChain) {
      counter.settleIfAt(target, part, field);
    }
  }

  /**
   * Inserts a counter, unless the table is full or its word already has one. No add uses the
   * counter until it is {@linkplain StripedCounter#open opened}.
   */
  @SuppressWarnings("NonAtomicVolatileUpdate") // It holds the lock.
  boolean insert(StripedCounter counter) {
    lock.acquire();
    try {
      Object target = counter.target();
      int chain = chainOf(counter.hash);
      boolean hasSibling = false;
      for (StripedCounter other = slots[chain]; other != null; other = other.nextInChain) {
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
      counter.nextInChain = slots[chain];
      JdkInternals.fullFence();
      // This is the last call, and it makes no calls itself. So a stack overflow cannot leave the
      // insertion half done.
      assignKey(
          counter,
          target,
          hasSibling || counter.index != StripedCounter.NO_INDEX || counter.isHeldSoftly());
      slots[chain] = counter;
      mode = forced ? FORCED : countersWithoutKey > 0 ? HASHED : KEYED;
      all = grown;
      insertions++;
      return true;
    } finally {
      lock.held = false;
    }
  }

  private void assignKey(StripedCounter counter, @Nullable Object target, boolean cannotHaveKey) {
    if (cannotHaveKey || (key0 != null && key1 != null && key2 != null && key3 != null)) {
      countersWithoutKey++;
      return;
    }
    int key = key0 == null ? 0 : key1 == null ? 1 : key2 == null ? 2 : 3;
    counter.keySlot = HASH_SLOTS + key;
    slots[counter.keySlot] = counter;
    key0 = key == 0 ? target : key0;
    key1 = key == 1 ? target : key1;
    key2 = key == 2 ? target : key2;
    key3 = key == 3 ? target : key3;
  }

  /**
   * Removes a counter whose last fold is done. Its link to the next in its chain stays, for lookups
   * that are passing through it.
   */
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
    if (slots[chain] == counter) {
      slots[chain] = counter.nextInChain;
    }
    for (StripedCounter other = slots[chain]; other != null; other = other.nextInChain) {
      if (other.nextInChain == counter) {
        other.nextInChain = counter.nextInChain;
      }
    }
  }

  private void releaseKey(StripedCounter counter) {
    if (counter.keySlot == NO_SLOT) {
      countersWithoutKey--;
      return;
    }
    Object target = counter.target();
    key0 = key0 == target ? null : key0;
    key1 = key1 == target ? null : key1;
    key2 = key2 == target ? null : key2;
    key3 = key3 == target ? null : key3;
    slots[counter.keySlot] = null;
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

  /** Sets the meter that counts dropped adds while the table is empty, or removes it. */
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
    mode = forced ? FORCED : countersWithoutKey > 0 ? HASHED : all.length > 0 ? KEYED : whenEmpty;
  }

  public boolean isFull() {
    return all.length >= capacity;
  }

  /** The counters in the table, oldest first. */
  public List<StripedCounter> counters() {
    return List.of(all);
  }
}
