package dev.uncontend.adders;

import java.util.function.LongBinaryOperator;

/**
 * A {@code long}, such as a maximum, that many threads can update through one function. It has the
 * methods of {@link java.util.concurrent.atomic.LongAccumulator}.
 *
 * <p>Updates are combined in no fixed order, and the function is called again after a collision. It
 * should therefore be associative, commutative and free of side effects. An update that changes the
 * value does so by compare-and-set; one that changes nothing writes nothing.
 *
 * <p>An accumulator is serializable if its function is.
 */
public class StripedLongAccumulator extends SharedStriping {
  private static final long serialVersionUID = 1L;

  /** Combines the value so far with an update. */
  @SuppressWarnings("serial")
  private final LongBinaryOperator function;

  /** The value after a reset. */
  private final long identity;

  /**
   * Creates an accumulator whose value is the identity.
   *
   * @param function takes the value so far and an update, and returns the new value
   * @param identity the value that the function leaves any other unchanged with
   */
  public StripedLongAccumulator(LongBinaryOperator function, long identity) {
    this(function, identity, Cores.AVAILABLE);
  }

  StripedLongAccumulator(LongBinaryOperator function, long identity, int cores) {
    super(identity, cores);
    this.function = function;
    this.identity = identity;
  }

  /**
   * Combines the value with an update.
   *
   * @param x the function's second argument
   */
  public void accumulate(long x) {
    update(x);
  }

  /**
   * Combines the cells. This is no atomic snapshot: it may include any subset of concurrent
   * updates.
   *
   * @return the value
   */
  public long get() {
    return read();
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
  public long getThenReset() {
    return takeShared(identity);
  }

  /** Returns {@link #get}. */
  @Override
  public long longValue() {
    return get();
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

  /** Returns {@link #get}, cast to {@code double}. */
  @Override
  public double doubleValue() {
    return (double) get();
  }

  /** Returns {@link #get} in decimal. */
  @Override
  public String toString() {
    return Long.toString(get());
  }

  @Override
  final long combine(long left, long right) {
    return function.applyAsLong(left, right);
  }
}
