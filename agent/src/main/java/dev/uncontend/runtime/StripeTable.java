package dev.uncontend.runtime;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The counters that are striped now. Lookups compare pointers, because hashing by identity would
 * triple the cost of every short-lived atomic in the JVM; hence the small cap.
 *
 * <p>Each array holds pairs of a target and its counter, is never changed, and is null when empty.
 * A counter's monitor may be held while taking {@link #LOCK}, never the other way round.
 */
public final class StripeTable {
  public static final int CAPACITY = 32;

  static final Object LOCK = new Object();

  private static volatile Object @Nullable [] atomics;
  private static volatile Object @Nullable [] fields;
  private static @Nullable StripedCounter retired;
  private static volatile int retiredCount;

  private StripeTable() {}

  @ForceInline
  static @Nullable StripedCounter ofAtomic(Object atomic) {
    Object[] table = atomics;
    if (table != null) {
      if (table[0] == atomic) {
        return (StripedCounter) table[1];
      }
      for (int i = 2; i < table.length; i += 2) {
        if (table[i] == atomic) {
          return (StripedCounter) table[i + 1];
        }
      }
    }
    return null;
  }

  /**
   * The counter that was made for this very updater, which has therefore accepted the target once.
   * Adds through any other updater take the JDK's path, with its access checks.
   */
  @ForceInline
  static @Nullable StripedCounter ofUpdater(Object updater, Object target) {
    Object[] table = fields;
    for (int i = 0; table != null && i < table.length; i += 2) {
      if (table[i] == target && ((StripedCounter) table[i + 1]).atomic == updater) {
        return (StripedCounter) table[i + 1];
      }
    }
    return null;
  }

  @ForceInline
  static Object @Nullable [] fields() {
    return fields;
  }

  /** Adds a counter, unless its word has one. The caller holds {@link #LOCK} and checks the cap. */
  static boolean insert(StripedCounter counter) {
    Object[] table = counter.field == null ? atomics : fields;
    int length = table == null ? 0 : table.length;
    Object[] grown = new Object[length + 2];
    for (int i = 0; table != null && i < length; i += 2) {
      if (table[i] == counter.target && ((StripedCounter) table[i + 1]).offset == counter.offset) {
        return false;
      }
      grown[i] = table[i];
      grown[i + 1] = table[i + 1];
    }
    grown[length] = counter.target;
    grown[length + 1] = counter;
    if (counter.field == null) {
      atomics = grown;
    } else {
      fields = grown;
    }
    return true;
  }

  /** Makes no call after its first change, so a stack overflow leaves it done or not begun. */
  static void remove(StripedCounter counter) {
    synchronized (LOCK) {
      if (counter.field == null) {
        atomics = without(atomics, counter);
      } else {
        fields = without(fields, counter);
      }
      counter.nextRetired = retired;
      retired = counter;
      retiredCount++;
    }
  }

  private static Object @Nullable [] without(Object @Nullable [] table, StripedCounter counter) {
    if (table == null || table.length == 2) {
      return null;
    }
    Object[] shrunk = new Object[table.length - 2];
    int kept = 0;
    for (int i = 0; i < table.length; i += 2) {
      if (table[i + 1] != counter) {
        shrunk[kept++] = table[i];
        shrunk[kept++] = table[i + 1];
      }
    }
    return shrunk;
  }

  /** The counters in the table, oldest first within each kind. */
  public static List<StripedCounter> live() {
    List<StripedCounter> counters = new ArrayList<>();
    synchronized (LOCK) {
      addCounters(atomics, counters);
      addCounters(fields, counters);
    }
    return counters;
  }

  private static void addCounters(Object @Nullable [] table, List<StripedCounter> counters) {
    for (int i = 1; table != null && i < table.length; i += 2) {
      counters.add((StripedCounter) table[i]);
    }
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
