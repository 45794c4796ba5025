package dev.uncontend.bounded;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Memory that many collections draw on together, so that their sum is bounded. */
public final class MemoryBudget {
  /**
   * The size of a string without its characters, plus that of its entry in {@link
   * #referenceCounts}.
   */
  private static final int BYTES_PER_NAME = 104;

  /** For each interned name, how many times it is held. */
  private final Map<String, int[]> referenceCounts = new HashMap<>();

  private long bytesLeft;
  private boolean exhausted;

  public MemoryBudget(long bytes) {
    bytesLeft = bytes;
  }

  public boolean take(long bytes) {
    if (bytes > bytesLeft) {
      exhausted = true;
      return false;
    }
    bytesLeft -= bytes;
    return true;
  }

  public void giveBack(long bytes) {
    bytesLeft += bytes;
  }

  /**
   * Takes these bytes, plus the size of each interned name that is not yet held. If they do not all
   * fit, it takes nothing and returns false.
   */
  public boolean take(long bytes, List<String> names) {
    bytesLeft -= bytes;
    for (String name : names) {
      int[] count = referenceCounts.get(name);
      if (count == null) {
        count = new int[1];
        referenceCounts.put(name, count);
        bytesLeft -= BYTES_PER_NAME + name.length();
      }
      count[0]++;
    }
    if (bytesLeft >= 0) {
      return true;
    }
    exhausted = true;
    giveBack(bytes, names);
    return false;
  }

  public void giveBack(long bytes, List<String> names) {
    bytesLeft += bytes;
    for (String name : names) {
      int[] count = referenceCounts.get(name);
      if (count != null && --count[0] == 0) {
        referenceCounts.remove(name);
        bytesLeft += BYTES_PER_NAME + name.length();
      }
    }
  }

  /** Whether a request was ever refused. */
  public boolean wasExhausted() {
    return exhausted;
  }
}
