package dev.uncontend.adders;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import java.util.function.DoubleBinaryOperator;

/**
 * A {@code double}, such as a maximum, that many threads can update through one function. It has
 * the methods of {@link java.util.concurrent.atomic.DoubleAccumulator}.
 *
 * <p>Updates are combined in no fixed order, and the function is called again after a collision. It
 * should therefore be associative, commutative and free of side effects. An update that changes the
 * value does so by compare-and-set; one that changes nothing writes nothing.
 *
 * <p>An accumulator is serializable if its function is.
 */
public class StripedDoubleAccumulator extends SharedStriping {
  private static final long serialVersionUID = 1L;

  /** Combines the value so far with an update. */
  @SuppressWarnings("serial")
  private final DoubleBinaryOperator function;

  /** The value after a reset, as raw bits. */
  private final long identity;

  /**
   * Creates an accumulator whose value is the identity.
   *
   * @param function takes the value so far and an update, and returns the new value
   * @param identity the value that the function leaves any other unchanged with
   */
  public StripedDoubleAccumulator(DoubleBinaryOperator function, double identity) {
    this(function, identity, Cores.AVAILABLE);
  }

  StripedDoubleAccumulator(DoubleBinaryOperator function, double identity, int cores) {
    super(doubleToRawLongBits(identity), cores);
    this.function = function;
    this.identity = doubleToRawLongBits(identity);
  }

  /**
   * Combines the value with an update.
   *
   * @param x the function's second argument
   */
  public void accumulate(double x) {
    update(doubleToRawLongBits(x));
  }

  /**
   * Combines the cells. This is no atomic snapshot: it may include any subset of concurrent
   * updates.
   *
   * @return the value
   */
  public double get() {
    return longBitsToDouble(read());
  }

  /** Sets the value to the identity. A concurrent update is either wiped out or kept. */
  public void reset() {
    resetShared(identity);
  }

  /**
   * Takes the value and leaves the identity. Each concurrent update is counted exactly once: in
   * this result, or in what remains.
   *
   * @return the value that was taken
   */
  public double getThenReset() {
    return longBitsToDouble(takeShared(identity));
  }

  /** Returns {@link #get}, cast to {@code long}. */
  @Override
  public long longValue() {
    return (long) get();
  }

  /** Returns {@link #get}, cast to {@code int}. */
  @Override
  public int intValue() {
    return (int) get();
  }

  /** Returns {@link #get}, cast to {@code float}. */
  @Override
  public float floatValue() {
    return (float) get();
  }

  /** Returns {@link #get}. */
  @Override
  public double doubleValue() {
    return get();
  }

  /** Returns {@link #get} in decimal. */
  @Override
  public String toString() {
    return Double.toString(get());
  }

  @Override
  final long combine(long left, long right) {
    return doubleToRawLongBits(
        function.applyAsDouble(longBitsToDouble(left), longBitsToDouble(right)));
  }
}
