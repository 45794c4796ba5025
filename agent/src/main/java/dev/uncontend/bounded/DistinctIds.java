package dev.uncontend.bounded;

/** Counts distinct ids exactly, until its cap or its budget is reached. */
public final class DistinctIds {
  public static final int MAX_IDS = 1 << 14;

  private final MemoryBudget budget;
  private int[] table = new int[8];
  private int count;
  private long taken;

  public DistinctIds(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Returns whether the id is new and was counted. */
  public boolean add(long id) {
    // Zero marks a free entry.
    int key = (int) id == 0 ? -1 : (int) id;
    if (table[find(table, key)] == key || (2 * count >= table.length && !grow())) {
      return false;
    }
    table[find(table, key)] = key;
    count++;
    return true;
  }

  private boolean grow() {
    long bytes = (long) Integer.BYTES * table.length;
    if (count >= MAX_IDS || !budget.take(bytes)) {
      return false;
    }
    taken += bytes;
    int[] larger = new int[2 * table.length];
    for (int key : table) {
      if (key != 0) {
        larger[find(larger, key)] = key;
      }
    }
    table = larger;
    return true;
  }

  private static int find(int[] table, int key) {
    int index = (key * 0x9E3779B9) >>> 16 & (table.length - 1);
    while (table[index] != 0 && table[index] != key) {
      index = (index + 1) & (table.length - 1);
    }
    return index;
  }

  public int count() {
    return count;
  }

  public void discard() {
    budget.giveBack(taken);
    taken = 0;
  }
}
