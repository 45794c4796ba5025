package dev.uncontend.profile.collect;

import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.bounded.MemoryBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Counts the threads that were sampled at one field, and keeps the names of the first few. */
final class SeenThreads {
  private static final int MOST_NAMES = 32;
  private static final int LONGEST_NAME = 120;

  private final DistinctIds ids;
  private final Set<String> names = new TreeSet<>();

  SeenThreads(MemoryBudget budget) {
    ids = new DistinctIds(budget);
  }

  void add(long id, String name) {
    if (ids.add(id) && names.size() < MOST_NAMES) {
      names.add(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    }
  }

  int count() {
    return ids.count();
  }

  /** Sorted. */
  List<String> names() {
    return new ArrayList<>(names);
  }

  void discard() {
    ids.discard();
  }
}
