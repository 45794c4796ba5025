package dev.uncontend.adders.exact;

/**
 * The time for which new {@link Stripes} take no add.
 *
 * <p>A writer that finds no stripes runs no fence, which would double the cost of every write. Its
 * earlier stores could then still be hidden when the first add lands in a cell, and the two threads
 * would miss each other. So new stripes must take no add for {@link #NANOS} after writers can find
 * them, unless every writer has been fencing anyway. That closes the gap, for two reasons:
 *
 * <ul>
 *   <li>The writer looks for stripes with a volatile-mode {@code VarHandle} or {@code Unsafe} read,
 *       across which HotSpot's compilers move no access. Its earlier stores have therefore been
 *       executed, and can only be waiting in its core's store buffer.
 *   <li>A store buffer drains by itself, in the time of some dozens of cache misses, whatever its
 *       thread does next. The delay is about a hundred times that long.
 * </ul>
 *
 * <p>The Java memory model states neither fact; they hold for HotSpot on real processors.
 */
public final class OpeningDelay {
  /** How long new stripes must be visible to writers before they take their first add. */
  public static final long NANOS = 1_000_000;

  private final long nanos;
  private volatile long firstAddAt;
  private volatile boolean sawFirstAdd;
  private volatile boolean passed;

  /** Makes a delay of this length, which has not begun. */
  public OpeningDelay(long nanos) {
    this.nanos = nanos;
    this.passed = nanos == 0;
  }

  /**
   * For an add. The delay counts from the first, since only that shows that the stripes are
   * visible.
   */
  public boolean hasPassed() {
    if (passed) {
      return true;
    }
    if (!sawFirstAdd) {
      firstAddAt = System.nanoTime();
      sawFirstAdd = true;
    } else if (System.nanoTime() - firstAddAt >= nanos) {
      passed = true;
    }
    return passed;
  }
}
