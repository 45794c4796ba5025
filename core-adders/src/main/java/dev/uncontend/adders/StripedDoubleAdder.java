package dev.uncontend.adders;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

/**
 * A {@code double} sum that many threads can add to at once: a faster {@link
 * java.util.concurrent.atomic.DoubleAdder}, with the same methods.
 *
 * <p>If only one thread ever adds, the sum equals {@code DoubleAdder}'s bit for bit. Otherwise the
 * order of additions, and so their rounding, is unspecified.
 *
 * <p>An add is <em>not a memory fence</em>; {@link StripedLongAdder} says what it does order.
 */
public class StripedDoubleAdder extends OwnedStriping {
  private static final long serialVersionUID = 1L;

  /** Creates an adder whose sum is zero. */
  public StripedDoubleAdder() {
    this(Cores.AVAILABLE);
  }

  StripedDoubleAdder(int cores) {
    super(cores);
  }

  /**
   * Adds to the sum.
   *
   * @param x the amount, which may be negative
   */
  public void add(double x) {
    OwnedCell cell = ownCell();
    if (cell != null) {
      OwnedCell.TOTAL.setOpaque(cell, doubleToRawLongBits(longBitsToDouble(cell.total) + x));
    } else {
      update(doubleToRawLongBits(x));
    }
  }

  /**
   * Adds up the cells. This is no atomic snapshot: it may include any subset of concurrent adds.
   *
   * @return the sum
   */
  public double sum() {
    return longBitsToDouble(read());
  }

  /** Sets the sum to zero, even if it was infinite or NaN. */
  public void reset() {
    take();
  }

  /**
   * Takes the sum and leaves zero. Each concurrent add is counted exactly once: in this result, or
   * in what remains. Such an add may be rounded as part of the old sum even if it counts towards
   * the new one. Adds that come after this call owe nothing to the old sum.
   *
   * @return the sum that was taken
   */
  public double sumThenReset() {
    return longBitsToDouble(take());
  }

  /** Returns {@link #sum}, cast to {@code long}. */
  @Override
  public long longValue() {
    return (long) sum();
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

  /** Returns {@link #sum}. */
  @Override
  public double doubleValue() {
    return sum();
  }

  /** Returns {@link #sum} in decimal. */
  @Override
  public String toString() {
    return Double.toString(sum());
  }

  @Override
  final long combine(long left, long right) {
    return doubleToRawLongBits(longBitsToDouble(left) + longBitsToDouble(right));
  }

  /** An unchanged total has gained zero, where subtracting infinities or NaNs would give NaN. */
  @Override
  final long gain(long earlier, long later) {
    double from = longBitsToDouble(earlier);
    double to = longBitsToDouble(later);
    return Double.compare(from, to) == 0 ? ZERO : doubleToRawLongBits(to - from);
  }

  @Override
  final boolean rounds() {
    return true;
  }
}
