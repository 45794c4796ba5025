package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map of bounded size. When it is full, it drops the quarter of its entries that weigh least. */
class TopTable<K, V extends TopTable.Entry> implements Comparator<V> {
  private final Map<K, V> entries = new HashMap<>();
  private final int initialCapacity;
  private final int maxCapacity;
  private final int bytesPerEntry;
  private final @Nullable MemoryBudget budget;
  private int capacity;
  private long dropped;

  /** A value in the table. */
  interface Entry {
    double weight();

    /** Gives back whatever the entry itself has taken from a budget. */
    default void discard() {}
  }

  TopTable(int capacity) {
    this(capacity, capacity, 0, null);
  }

  /** The table grows beyond its initial capacity only as far as the budget pays for each entry. */
  TopTable(int initialCapacity, int maxCapacity, int bytesPerEntry, @Nullable MemoryBudget budget) {
    this.initialCapacity = initialCapacity;
    this.maxCapacity = maxCapacity;
    this.bytesPerEntry = bytesPerEntry;
    this.budget = budget;
    this.capacity = initialCapacity;
  }

  final @Nullable V get(K key) {
    return entries.get(key);
  }

  /** Adds the entry for a key that has none, and returns it. */
  final V insert(K key, V entry) {
    if (entries.size() >= capacity) {
      makeRoom();
    }
    entries.put(key, entry);
    return entry;
  }

  private void makeRoom() {
    if (capacity < maxCapacity && budget != null && budget.take(bytesPerEntry)) {
      capacity++;
      return;
    }
    List<V> lightest = heaviestFirst().subList(capacity * 3 / 4, capacity);
    entries.values().removeAll(new HashSet<>(lightest));
    dropped += lightest.size();
    for (V entry : lightest) {
      entry.discard();
    }
  }

  final Collection<V> all() {
    return entries.values();
  }

  final List<V> heaviestFirst() {
    List<V> sorted = new ArrayList<>(entries.values());
    sorted.sort(this);
    return sorted;
  }

  /** The number of entries that have been dropped to make room. */
  final long dropped() {
    return dropped;
  }

  /** Empties the table, and gives all its memory back to the budget. */
  final void discard() {
    for (V entry : entries.values()) {
      entry.discard();
    }
    entries.clear();
    if (budget != null) {
      budget.giveBack((long) bytesPerEntry * (capacity - initialCapacity));
    }
    capacity = initialCapacity;
  }

  @Override
  public final int compare(V one, V other) {
    return Double.compare(other.weight(), one.weight());
  }
}
