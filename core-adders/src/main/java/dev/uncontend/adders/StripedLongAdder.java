package dev.uncontend.adders;

/**
 * A {@code long} sum that many threads can add to at once: a faster {@link
 * java.util.concurrent.atomic.LongAdder}, with the same methods. It wraps on overflow.
 *
 * <p>A thread that adds often gets a cell of its own, which it writes with no locked instruction.
 * The number of cells is bounded, and an adder that is seldom written has none.
 *
 * <h2>What an add orders</h2>
 *
 * <p>No add is ever lost. A sum includes every add that happens before it, for instance through
 * {@link Thread#join}, a lock or a volatile field, and a thread that keeps summing sees every other
 * add eventually.
 *
 * <p>An add is <em>not a memory fence</em>. A thread that sees it in a sum need not see what the
 * adding thread wrote earlier, not even its adds to another adder. And a later read by the adding
 * thread can overtake it: two threads that each add and then sum may both miss the other's add.
 * {@code LongAdder} documents no ordering either, but it adds by compare-and-set, which on x86 is a
 * full fence. Code that relies on that needs {@link ExactCounter}.
 */
public class StripedLongAdder extends OwnedStriping {
  private static final long serialVersionUID = 1L;

  /** Creates an adder whose sum is zero. */
  public StripedLongAdder() {
    this(Cores.AVAILABLE);
  }

  StripedLongAdder(int cores) {
    super(cores);
  }

  /**
   * Adds to the sum.
   *
   * @param x the amount, which may be negative
   */
  public void add(long x) {
    OwnedCell cell = ownCell();
    if (cell != null) {
      OwnedCell.TOTAL.setOpaque(cell, cell.total + x);
    } else {
      update(x);
    }
  }

  /** Adds one. */
  public void increment() {
    add(1);
  }

  /** Subtracts one. */
  public void decrement() {
    add(-1);
  }

  /**
   * Adds up the cells. This is no atomic snapshot: it may include any subset of concurrent adds.
   *
   * @return the sum
   */
  public long sum() {
    return read();
  }

  /** Sets the sum to zero. A concurrent add is either wiped out whole or kept whole. */
  public void reset() {
    take();
  }

  /**
   * Takes the sum and leaves zero. Each concurrent add is counted exactly once: in this result, or
   * in what remains.
   *
   * @return the sum that was taken
   */
  public long sumThenReset() {
    return take();
  }

  /** Returns {@link #sum}. */
  @Override
  public long longValue() {
    return sum();
  }

  /** Returns {@link #sum}, cast to {@code int}. */
  @Override
  public int intValue() {
    return (int) sum();
  }

  /** Returns {@link #sum}, cast to {@code float}. */
  @Override
  public float floatValue() {
    return (float) sum();
  }

  /** Returns {@link #sum}, cast to {@code double}. */
  @Override
  public double doubleValue() {
    return (double) sum();
  }

  /** Returns {@link #sum} in decimal. */
  @Override
  public String toString() {
    return Long.toString(sum());
  }

  @Override
  final long combine(long left, long right) {
    return left + right;
  }

  @Override
  final long gain(long earlier, long later) {
    return later - earlier;
  }

  @Override
  final boolean rounds() {
    return false;
  }
}
