package dev.uncontend.runtime.stripe;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.runtime.JdkInternals;
import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The stripes of one of the application's atomics, or of one updater field of one object. */
public final class StripedCounter extends Stripes {
  /** The atomic itself, or the updater that writes the field. */
  public final Object atomic;

  /** The object that holds the value. */
  public final Object target;

  /** Where in the target the value is. */
  public final long offset;

  /** An updater field's interned name, which is all that a direct access knows of it. */
  final @Nullable String field;

  private final boolean isInt;
  private final boolean forced;

  /** The stack of the add that forced these stripes, until the collector has named them. */
  public volatile StackFrame @Nullable [] origin;

  /** When a sweep last found new adds. */
  public volatile long activeAt = System.nanoTime();

  public volatile boolean evicted;

  /** Whether it has one of the table's static fields. Guarded by the table's lock. */
  boolean inFront;

  /** Set once every settle can find it, and so adds may. */
  volatile boolean findable;

  /** Set once, under this object's monitor, on leaving the table. */
  private boolean retired;

  @Nullable StripedCounter nextRetired;

  StripedCounter(
      Object atomic,
      Object target,
      long offset,
      @Nullable String field,
      int cores,
      boolean forced) {
    super(cores);
    this.atomic = atomic;
    this.target = target;
    this.offset = offset;
    this.field = field;
    this.isInt = atomic instanceof AtomicInteger || atomic instanceof AtomicIntegerFieldUpdater;
    this.forced = forced;
  }

  static long valueOffset(Object atomic) {
    return atomic instanceof AtomicLong ? JdkInternals.LONG_VALUE : JdkInternals.INT_VALUE;
  }

  /** The low 32 bits of a long sum are the int sum, so an int wraps as it always did. */
  @Override
  protected void rawAdd(long sum) {
    if (isInt) {
      JdkInternals.addInt(target, offset, (int) sum);
    } else {
      JdkInternals.addLong(target, offset, sum);
    }
  }

  @Override
  protected void leaveTable() {
    try {
      if (!retired) {
        StripeTable.remove(this);
        retired = true;
      }
    } catch (OutOfMemoryError heapIsFull) {
      // A dropped counter does no harm in the table, and its next settle tries again.
    }
  }

  @Override
  protected boolean dropsForReads() {
    return !forced;
  }
}
