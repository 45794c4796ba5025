package dev.uncontend.adders.exact;

/**
 * Gives each thread an index that it keeps until it asks to move, with no per-thread state.
 *
 * <p>A thread's id picks a salt from a read-mostly array, and the index is a hash of both. Threads
 * that share a salt still get unrelated indexes, and move together. Salts are read and written
 * without ordering: any value, even a torn one, yields a valid index.
 */
public final class Spread {
  private static final int SALTS = 256;

  private Spread() {}

  /** Returns the state that {@link #index} and {@link #move} work on. */
  public static long[] newSalts() {
    long[] salts = new long[SALTS];
    long salt = 1;
    for (int i = 0; i < SALTS; i++) {
      salt = next(salt);
      salts[i] = salt;
    }
    return salts;
  }

  /** Returns 31 well-mixed bits, for the caller to mask. */
  public static int index(long[] salts, long threadId) {
    return (int) ((threadId * salts[(int) threadId & (SALTS - 1)]) >>> 33);
  }

  /** Draws a new index for a thread that collided with another. */
  public static void move(long[] salts, long threadId) {
    int slot = (int) threadId & (SALTS - 1);
    salts[slot] = next(salts[slot]);
  }

  /** A full-period congruential step, with Knuth's 64-bit constants. */
  private static long next(long salt) {
    return salt * 6364136223846793005L + 1442695040888963407L;
  }
}
