package dev.uncontend.adders;

import dev.uncontend.adders.exact.OpeningDelay;
import dev.uncontend.adders.exact.Stripes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A {@code long} that is as exact as an {@link java.util.concurrent.atomic.AtomicLong}, and whose
 * adds scale like those of a {@link java.util.concurrent.atomic.LongAdder}.
 *
 * <p>Every method is linearizable and orders memory like a volatile access. So a gauge that is
 * raised before it is lowered never reads negative, and {@link #getAndSet} loses no add.
 *
 * <p>While adds collide, the counter spreads them over stripes. Every other method first folds the
 * stripes into one value, for which it may briefly wait and allocate. If that happens too often to
 * pay off, the counter drops its stripes, and waits longer each time before it tries them again.
 */
public final class ExactCounter {
  private static final int MIN_PATIENCE = 16;
  private static final int MAX_PATIENCE = 1 << 16;

  /** Stripes that took this many adds were worth having, however they ended. */
  private static final long WORTHWHILE_ADDS = 1 << 20;

  private static final VarHandle VALUE = Fields.handle(MethodHandles.lookup(), "value", long.class);
  private static final VarHandle STRIPES =
      Fields.handle(MethodHandles.lookup(), "stripes", Stripes.class);

  private final int cores;
  private volatile long value;
  private volatile @Nullable Stripes stripes;

  // These two race freely: a wrong value only moves the moment of inflation.
  private int collisions;
  private int patience = MIN_PATIENCE;

  /** Creates a counter at zero. */
  public ExactCounter() {
    this(0);
  }

  /**
   * Creates a counter.
   *
   * @param initialValue where it starts
   */
  public ExactCounter(long initialValue) {
    this(initialValue, Cores.AVAILABLE);
  }

  ExactCounter(long initialValue, int cores) {
    this.value = initialValue;
    this.cores = cores;
  }

  /**
   * Adds to the value, wrapping on overflow.
   *
   * @param delta the amount, which may be negative
   */
  public void add(long delta) {
    add(delta, Thread.currentThread().getId());
  }

  void add(long delta, long threadId) {
    Stripes current = stripesToWrite();
    if (current == null) {
      long seen = value;
      if (addToField(delta) != seen) {
        noteCollision(OpeningDelay.NANOS);
      }
    } else {
      current.add(delta, threadId);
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
   * Reads the value.
   *
   * @return the value, with every completed add in it
   */
  public long get() {
    settle();
    return value;
  }

  /**
   * Replaces the value.
   *
   * @param newValue the new value
   */
  public void set(long newValue) {
    settleToWrite();
    value = newValue;
  }

  /**
   * Replaces the value and returns the old one, in one step.
   *
   * @param newValue the new value
   * @return the old value
   */
  public long getAndSet(long newValue) {
    settleToWrite();
    return (long) VALUE.getAndSet(this, newValue);
  }

  /**
   * Replaces the value if it is the expected one.
   *
   * @param expected what the value must be
   * @param newValue the new value
   * @return whether the value was replaced
   */
  public boolean compareAndSet(long expected, long newValue) {
    settleToWrite();
    return VALUE.compareAndSet(this, expected, newValue);
  }

  /**
   * Adds and reads in one step. This counts as a read, and gains nothing from stripes.
   *
   * @param delta the amount, which may be negative
   * @return the new value
   */
  public long addAndGet(long delta) {
    settleToWrite();
    return addToField(delta) + delta;
  }

  /** Returns {@link #get} in decimal. */
  @Override
  public String toString() {
    return Long.toString(get());
  }

  /** Makes stripes that take their first add after this delay. */
  void inflate(long openingDelayNanos) {
    STRIPES.compareAndSet(this, (Stripes) null, (Stripes) new CounterStripes(openingDelayNanos));
  }

  void drop() {
    Stripes current = stripes;
    if (current != null) {
      current.drop();
    }
  }

  boolean isStriped() {
    return stripes != null;
  }

  void noteCollision(long openingDelayNanos) {
    collisions++;
    if (collisions >= patience) {
      collisions = 0;
      inflate(openingDelayNanos);
    }
  }

  private void settle() {
    Stripes current = stripes;
    if (current != null) {
      current.settle();
    }
  }

  private void settleToWrite() {
    Stripes current = stripesToWrite();
    if (current != null) {
      current.settleToWrite();
    }
  }

  /** Unlike a read of the field, this keeps the JIT from moving earlier stores past it. */
  private @Nullable Stripes stripesToWrite() {
    return (Stripes) STRIPES.getVolatile(this);
  }

  private long addToField(long delta) {
    return (long) VALUE.getAndAdd(this, delta);
  }

  private final class CounterStripes extends Stripes {
    private final OpeningDelay delay;

    CounterStripes(long openingDelayNanos) {
      super(cores);
      this.delay = new OpeningDelay(openingDelayNanos);
    }

    @Override
    protected boolean isOpen() {
      return delay.hasPassed();
    }

    @Override
    protected void rawAdd(long sum) {
      addToField(sum);
    }

    @Override
    protected void leaveTable() {
      if (STRIPES.compareAndSet(ExactCounter.this, (Stripes) this, (Stripes) null)) {
        patience = adds() >= WORTHWHILE_ADDS ? MIN_PATIENCE : Math.min(4 * patience, MAX_PATIENCE);
      }
    }
  }
}
