package dev.uncontend.runtime.stripe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The counters that are striped now. Lookups compare pointers, because hashing by identity would
 * triple the cost of every short-lived atomic in the JVM; hence the small cap.
 *
 * <p>A locked instruction waits for every load before it, so the first four counters sit in static
 * fields: an add then follows no more pointers than a {@code LongAdder}'s does. The rest are
 * scanned. A counter never moves, and enters {@link #all} and its key before an add can find it, so
 * a settle that starts after that add finds it too.
 *
 * <p>Arrays are never changed. A counter's monitor may be held while taking {@link #LOCK}, never
 * the other way round.
 */
public final class StripeTable {
  public static final int CAPACITY = 32;

  static final Object LOCK = new Object();

  /** False if no counter is striped or about to be, which is all that most operations ask. */
  static volatile boolean inUse;

  /** Set for good with the application's first stripes. The JIT then treats it as a constant. */
  @Stable static volatile boolean everUsed;

  static volatile StripedCounter[] all = {};

  private static volatile @Nullable Object key0;
  private static volatile @Nullable Object key1;
  private static volatile @Nullable Object key2;
  private static volatile @Nullable Object key3;
  private static volatile @Nullable StripedCounter counter0;
  private static volatile @Nullable StripedCounter counter1;
  private static volatile @Nullable StripedCounter counter2;
  private static volatile @Nullable StripedCounter counter3;

  /** The targets of {@link #all} if some have no static field, or else null. */
  private static volatile Object @Nullable [] keys;

  private static @Nullable StripedCounter retired;
  private static volatile int retiredCount;

  private StripeTable() {}

  /** Whether some word of this object may be striped. */
  @ForceInline
  static boolean mayHold(@Nullable Object target) {
    return inUse
        && (key0 == target
            || key1 == target
            || key2 == target
            || key3 == target
            || (keys != null && isAmongKeys(target)));
  }

  /**
   * The counter that was made for this very atomic or updater, which has therefore accepted the
   * target once. Adds through any other updater take the JDK's path, with its access checks.
   */
  @ForceInline
  static @Nullable StripedCounter find(Object atomic, Object target) {
    StripedCounter counter;
    if (key0 == target) {
      counter = counter0;
    } else if (key1 == target) {
      counter = counter1;
    } else if (key2 == target) {
      counter = counter2;
    } else if (key3 == target) {
      counter = counter3;
    } else if (keys == null) {
      return null;
    } else {
      return search(atomic, target);
    }
    if (counter != null
        && counter.atomic == atomic
        && (atomic == target || counter.target == target)) {
      return counter;
    }
    return search(atomic, target);
  }

  @DontInline
  private static boolean isAmongKeys(@Nullable Object target) {
    Object[] scanned = keys;
    for (int i = 0; scanned != null && i < scanned.length; i++) {
      if (scanned[i] == target) {
        return true;
      }
    }
    return false;
  }

  @DontInline
  private static @Nullable StripedCounter search(Object atomic, Object target) {
    for (StripedCounter counter : all) {
      if (counter.target == target && counter.atomic == atomic) {
        return counter.findable ? counter : null;
      }
    }
    return null;
  }

  /** Adds a counter, unless its word has one. The caller holds {@link #LOCK} and checks the cap. */
  static boolean insert(StripedCounter counter) {
    for (StripedCounter other : all) {
      if (other.target == counter.target && other.offset == counter.offset) {
        return false;
      }
    }
    StripedCounter[] grown = Arrays.copyOf(all, all.length + 1);
    grown[all.length] = counter;
    Object[] grownKeys = targetsOf(grown);
    // No call from here on, so that a stack overflow leaves it done or not begun.
    all = grown;
    inUse = true;
    counter.inFront = true;
    if (counter0 == null) {
      key0 = counter.target;
      counter0 = counter;
    } else if (counter1 == null) {
      key1 = counter.target;
      counter1 = counter;
    } else if (counter2 == null) {
      key2 = counter.target;
      counter2 = counter;
    } else if (counter3 == null) {
      key3 = counter.target;
      counter3 = counter;
    } else {
      counter.inFront = false;
      keys = grownKeys;
    }
    counter.findable = true;
    return true;
  }

  static void remove(StripedCounter counter) {
    synchronized (LOCK) {
      StripedCounter[] shrunk = new StripedCounter[all.length - 1];
      int kept = 0;
      boolean allInFront = true;
      for (StripedCounter other : all) {
        if (other != counter) {
          shrunk[kept++] = other;
          allInFront &= other.inFront;
        }
      }
      keys = allInFront ? null : targetsOf(shrunk);
      // No call from here on, so that a stack overflow leaves it done or not begun.
      if (counter0 == counter) {
        counter0 = null;
        key0 = null;
      } else if (counter1 == counter) {
        counter1 = null;
        key1 = null;
      } else if (counter2 == counter) {
        counter2 = null;
        key2 = null;
      } else if (counter3 == counter) {
        counter3 = null;
        key3 = null;
      }
      all = shrunk;
      inUse = kept > 0 || ForcedStriping.everything != null;
      counter.nextRetired = retired;
      retired = counter;
      retiredCount++;
    }
  }

  private static Object[] targetsOf(StripedCounter[] counters) {
    Object[] targets = new Object[counters.length];
    for (int i = 0; i < counters.length; i++) {
      targets[i] = counters[i].target;
    }
    return targets;
  }

  /** The counters in the table, oldest first. */
  public static StripedCounter[] live() {
    return all.clone();
  }

  /** How many counters wait for {@link #takeRetired}. */
  static int retiredCount() {
    return retiredCount;
  }

  /** Hands over the counters that have left the table since the last call, for their statistics. */
  public static List<StripedCounter> takeRetired() {
    StripedCounter next;
    synchronized (LOCK) {
      next = retired;
      retired = null;
      retiredCount = 0;
    }
    List<StripedCounter> counters = new ArrayList<>();
    while (next != null) {
      StripedCounter counter = next;
      counters.add(counter);
      next = counter.nextRetired;
      counter.nextRetired = null;
    }
    return counters;
  }
}
