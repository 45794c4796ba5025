package dev.uncontend.runtime.stripe;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import jdk.internal.vm.annotation.ForceInline;

/** {@link Redirect} for the elements of atomic arrays. */
public final class ArrayRedirect {
  private ArrayRedirect() {}

  @ForceInline
  public static long incrementAndGet(AtomicLongArray array, int index, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, 1) ? 0 : array.incrementAndGet(index);
  }

  @ForceInline
  public static long getAndIncrement(AtomicLongArray array, int index, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, 1) ? 0 : array.getAndIncrement(index);
  }

  @ForceInline
  public static long decrementAndGet(AtomicLongArray array, int index, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, -1) ? 0 : array.decrementAndGet(index);
  }

  @ForceInline
  public static long getAndDecrement(AtomicLongArray array, int index, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, -1) ? 0 : array.getAndDecrement(index);
  }

  @ForceInline
  public static long addAndGet(AtomicLongArray array, int index, long delta, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, delta) ? 0 : array.addAndGet(index, delta);
  }

  @ForceInline
  public static long getAndAdd(AtomicLongArray array, int index, long delta, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, delta) ? 0 : array.getAndAdd(index, delta);
  }

  @ForceInline
  public static int incrementAndGet(AtomicIntegerArray array, int index, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, 1) ? 0 : array.incrementAndGet(index);
  }

  @ForceInline
  public static int getAndIncrement(AtomicIntegerArray array, int index, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, 1) ? 0 : array.getAndIncrement(index);
  }

  @ForceInline
  public static int decrementAndGet(AtomicIntegerArray array, int index, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, -1) ? 0 : array.decrementAndGet(index);
  }

  @ForceInline
  public static int getAndDecrement(AtomicIntegerArray array, int index, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, -1) ? 0 : array.getAndDecrement(index);
  }

  @ForceInline
  public static int addAndGet(AtomicIntegerArray array, int index, int delta, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, delta) ? 0 : array.addAndGet(index, delta);
  }

  @ForceInline
  public static int getAndAdd(AtomicIntegerArray array, int index, int delta, boolean hot) {
    return hot && StripedAdd.tryAddAt(array, index, delta) ? 0 : array.getAndAdd(index, delta);
  }
}
