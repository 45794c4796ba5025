package dev.uncontend.repair.stripe.runtime;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What a method reference to an add calls instead, if its interface returns nothing. Each method is
 * the add with its guard; after a striped add its result is junk.
 */
public final class ReferenceRedirect {
  private static final int SITE = Redirect.REFERENCES;

  private ReferenceRedirect() {}

  public static long incrementAndGet(AtomicLong atomic) {
    return isOn(atomic) && Redirect.tryAdd(atomic, 1, SITE) ? 0 : atomic.incrementAndGet();
  }

  public static long getAndIncrement(AtomicLong atomic) {
    return isOn(atomic) && Redirect.tryAdd(atomic, 1, SITE) ? 0 : atomic.getAndIncrement();
  }

  public static long decrementAndGet(AtomicLong atomic) {
    return isOn(atomic) && Redirect.tryAdd(atomic, -1, SITE) ? 0 : atomic.decrementAndGet();
  }

  public static long getAndDecrement(AtomicLong atomic) {
    return isOn(atomic) && Redirect.tryAdd(atomic, -1, SITE) ? 0 : atomic.getAndDecrement();
  }

  public static long addAndGet(AtomicLong atomic, long delta) {
    return isOn(atomic) && Redirect.tryAdd(atomic, delta, SITE) ? 0 : atomic.addAndGet(delta);
  }

  public static long getAndAdd(AtomicLong atomic, long delta) {
    return isOn(atomic) && Redirect.tryAdd(atomic, delta, SITE) ? 0 : atomic.getAndAdd(delta);
  }

  public static int incrementAndGet(AtomicInteger atomic) {
    return isOn(atomic) && Redirect.tryAdd(atomic, 1, SITE) ? 0 : atomic.incrementAndGet();
  }

  public static int getAndIncrement(AtomicInteger atomic) {
    return isOn(atomic) && Redirect.tryAdd(atomic, 1, SITE) ? 0 : atomic.getAndIncrement();
  }

  public static int decrementAndGet(AtomicInteger atomic) {
    return isOn(atomic) && Redirect.tryAdd(atomic, -1, SITE) ? 0 : atomic.decrementAndGet();
  }

  public static int getAndDecrement(AtomicInteger atomic) {
    return isOn(atomic) && Redirect.tryAdd(atomic, -1, SITE) ? 0 : atomic.getAndDecrement();
  }

  public static int addAndGet(AtomicInteger atomic, int delta) {
    return isOn(atomic) && Redirect.tryAdd(atomic, delta, SITE) ? 0 : atomic.addAndGet(delta);
  }

  public static int getAndAdd(AtomicInteger atomic, int delta) {
    return isOn(atomic) && Redirect.tryAdd(atomic, delta, SITE) ? 0 : atomic.getAndAdd(delta);
  }

  public static long incrementAndGet(AtomicLongArray array, int index) {
    return isOn(array) && Redirect.tryAdd(array, index, 1, SITE) ? 0 : array.incrementAndGet(index);
  }

  public static long getAndIncrement(AtomicLongArray array, int index) {
    return isOn(array) && Redirect.tryAdd(array, index, 1, SITE) ? 0 : array.getAndIncrement(index);
  }

  public static long decrementAndGet(AtomicLongArray array, int index) {
    return isOn(array) && Redirect.tryAdd(array, index, -1, SITE)
        ? 0
        : array.decrementAndGet(index);
  }

  public static long getAndDecrement(AtomicLongArray array, int index) {
    return isOn(array) && Redirect.tryAdd(array, index, -1, SITE)
        ? 0
        : array.getAndDecrement(index);
  }

  public static long addAndGet(AtomicLongArray array, int index, long delta) {
    return isOn(array) && Redirect.tryAdd(array, index, delta, SITE)
        ? 0
        : array.addAndGet(index, delta);
  }

  public static long getAndAdd(AtomicLongArray array, int index, long delta) {
    return isOn(array) && Redirect.tryAdd(array, index, delta, SITE)
        ? 0
        : array.getAndAdd(index, delta);
  }

  public static int incrementAndGet(AtomicIntegerArray array, int index) {
    return isOn(array) && Redirect.tryAdd(array, index, 1, SITE) ? 0 : array.incrementAndGet(index);
  }

  public static int getAndIncrement(AtomicIntegerArray array, int index) {
    return isOn(array) && Redirect.tryAdd(array, index, 1, SITE) ? 0 : array.getAndIncrement(index);
  }

  public static int decrementAndGet(AtomicIntegerArray array, int index) {
    return isOn(array) && Redirect.tryAdd(array, index, -1, SITE)
        ? 0
        : array.decrementAndGet(index);
  }

  public static int getAndDecrement(AtomicIntegerArray array, int index) {
    return isOn(array) && Redirect.tryAdd(array, index, -1, SITE)
        ? 0
        : array.getAndDecrement(index);
  }

  public static int addAndGet(AtomicIntegerArray array, int index, int delta) {
    return isOn(array) && Redirect.tryAdd(array, index, delta, SITE)
        ? 0
        : array.addAndGet(index, delta);
  }

  public static int getAndAdd(AtomicIntegerArray array, int index, int delta) {
    return isOn(array) && Redirect.tryAdd(array, index, delta, SITE)
        ? 0
        : array.getAndAdd(index, delta);
  }

  /**
   * At a null it throws as the reference itself would: with no message, and from the frame of its
   * caller.
   */
  @ForceInline
  private static boolean isOn(@Nullable Object receiver) {
    if (receiver == null) {
      NullPointerException thrown = new NullPointerException((String) null);
      StackTraceElement[] trace = thrown.getStackTrace();
      thrown.setStackTrace(Arrays.copyOfRange(trace, Math.min(2, trace.length), trace.length));
      throw thrown;
    }
    return Redirect.isOn(Redirect.REFERENCES);
  }
}
