package dev.uncontend.runtime.stripe;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What a method reference to an add calls instead, if its interface returns nothing. The JVM writes
 * the caller, so there is no site to ask {@link HotSites} about, and each call looks for stripes.
 */
public final class ReferenceRedirect {
  private ReferenceRedirect() {}

  @ForceInline
  public static long incrementAndGet(AtomicLong atomic) {
    return Redirect.incrementAndGet(checked(atomic), true);
  }

  @ForceInline
  public static long getAndIncrement(AtomicLong atomic) {
    return Redirect.getAndIncrement(checked(atomic), true);
  }

  @ForceInline
  public static long decrementAndGet(AtomicLong atomic) {
    return Redirect.decrementAndGet(checked(atomic), true);
  }

  @ForceInline
  public static long getAndDecrement(AtomicLong atomic) {
    return Redirect.getAndDecrement(checked(atomic), true);
  }

  @ForceInline
  public static long addAndGet(AtomicLong atomic, long delta) {
    return Redirect.addAndGet(checked(atomic), delta, true);
  }

  @ForceInline
  public static long getAndAdd(AtomicLong atomic, long delta) {
    return Redirect.getAndAdd(checked(atomic), delta, true);
  }

  @ForceInline
  public static int incrementAndGet(AtomicInteger atomic) {
    return Redirect.incrementAndGet(checked(atomic), true);
  }

  @ForceInline
  public static int getAndIncrement(AtomicInteger atomic) {
    return Redirect.getAndIncrement(checked(atomic), true);
  }

  @ForceInline
  public static int decrementAndGet(AtomicInteger atomic) {
    return Redirect.decrementAndGet(checked(atomic), true);
  }

  @ForceInline
  public static int getAndDecrement(AtomicInteger atomic) {
    return Redirect.getAndDecrement(checked(atomic), true);
  }

  @ForceInline
  public static int addAndGet(AtomicInteger atomic, int delta) {
    return Redirect.addAndGet(checked(atomic), delta, true);
  }

  @ForceInline
  public static int getAndAdd(AtomicInteger atomic, int delta) {
    return Redirect.getAndAdd(checked(atomic), delta, true);
  }

  @ForceInline
  public static long incrementAndGet(AtomicLongArray array, int index) {
    return ArrayRedirect.incrementAndGet(checked(array), index, true);
  }

  @ForceInline
  public static long getAndIncrement(AtomicLongArray array, int index) {
    return ArrayRedirect.getAndIncrement(checked(array), index, true);
  }

  @ForceInline
  public static long decrementAndGet(AtomicLongArray array, int index) {
    return ArrayRedirect.decrementAndGet(checked(array), index, true);
  }

  @ForceInline
  public static long getAndDecrement(AtomicLongArray array, int index) {
    return ArrayRedirect.getAndDecrement(checked(array), index, true);
  }

  @ForceInline
  public static long addAndGet(AtomicLongArray array, int index, long delta) {
    return ArrayRedirect.addAndGet(checked(array), index, delta, true);
  }

  @ForceInline
  public static long getAndAdd(AtomicLongArray array, int index, long delta) {
    return ArrayRedirect.getAndAdd(checked(array), index, delta, true);
  }

  @ForceInline
  public static int incrementAndGet(AtomicIntegerArray array, int index) {
    return ArrayRedirect.incrementAndGet(checked(array), index, true);
  }

  @ForceInline
  public static int getAndIncrement(AtomicIntegerArray array, int index) {
    return ArrayRedirect.getAndIncrement(checked(array), index, true);
  }

  @ForceInline
  public static int decrementAndGet(AtomicIntegerArray array, int index) {
    return ArrayRedirect.decrementAndGet(checked(array), index, true);
  }

  @ForceInline
  public static int getAndDecrement(AtomicIntegerArray array, int index) {
    return ArrayRedirect.getAndDecrement(checked(array), index, true);
  }

  @ForceInline
  public static int addAndGet(AtomicIntegerArray array, int index, int delta) {
    return ArrayRedirect.addAndGet(checked(array), index, delta, true);
  }

  @ForceInline
  public static int getAndAdd(AtomicIntegerArray array, int index, int delta) {
    return ArrayRedirect.getAndAdd(checked(array), index, delta, true);
  }

  /** Throws as the reference itself would: with no message, and from the frame of its caller. */
  @ForceInline
  private static <T> T checked(@Nullable T receiver) {
    if (receiver == null) {
      NullPointerException thrown = new NullPointerException((String) null);
      StackTraceElement[] trace = thrown.getStackTrace();
      thrown.setStackTrace(Arrays.copyOfRange(trace, Math.min(2, trace.length), trace.length));
      throw thrown;
    }
    return receiver;
  }
}
