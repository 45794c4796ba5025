package dev.uncontend.runtime.stripe;

import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import jdk.internal.vm.annotation.ForceInline;

/**
 * What a rewritten call site calls in place of an add whose result it discards. Without stripes
 * each method calls its namesake, which the sampler and mocks must still see. Its frame then tells
 * the sample's reader that the add can be redirected.
 *
 * <p>Each keeps its namesake's return type, so that the site's stack keeps its shape; the value is
 * junk. The last argument is what {@link HotSites} said, as a constant.
 */
public final class Redirect {
  private Redirect() {}

  @ForceInline
  public static long incrementAndGet(AtomicLong atomic, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, 1) ? 0 : atomic.incrementAndGet();
  }

  @ForceInline
  public static long getAndIncrement(AtomicLong atomic, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, 1) ? 0 : atomic.getAndIncrement();
  }

  @ForceInline
  public static long decrementAndGet(AtomicLong atomic, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, -1) ? 0 : atomic.decrementAndGet();
  }

  @ForceInline
  public static long getAndDecrement(AtomicLong atomic, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, -1) ? 0 : atomic.getAndDecrement();
  }

  @ForceInline
  public static long addAndGet(AtomicLong atomic, long delta, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, delta) ? 0 : atomic.addAndGet(delta);
  }

  @ForceInline
  public static long getAndAdd(AtomicLong atomic, long delta, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, delta) ? 0 : atomic.getAndAdd(delta);
  }

  @ForceInline
  public static int incrementAndGet(AtomicInteger atomic, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, 1) ? 0 : atomic.incrementAndGet();
  }

  @ForceInline
  public static int getAndIncrement(AtomicInteger atomic, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, 1) ? 0 : atomic.getAndIncrement();
  }

  @ForceInline
  public static int decrementAndGet(AtomicInteger atomic, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, -1) ? 0 : atomic.decrementAndGet();
  }

  @ForceInline
  public static int getAndDecrement(AtomicInteger atomic, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, -1) ? 0 : atomic.getAndDecrement();
  }

  @ForceInline
  public static int addAndGet(AtomicInteger atomic, int delta, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, delta) ? 0 : atomic.addAndGet(delta);
  }

  @ForceInline
  public static int getAndAdd(AtomicInteger atomic, int delta, boolean hot) {
    return hot && StripedAdd.tryAdd(atomic, atomic, delta) ? 0 : atomic.getAndAdd(delta);
  }

  @ForceInline
  public static <T> long incrementAndGet(AtomicLongFieldUpdater<T> updater, T target, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, 1) ? 0 : updater.incrementAndGet(target);
  }

  @ForceInline
  public static <T> long getAndIncrement(AtomicLongFieldUpdater<T> updater, T target, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, 1) ? 0 : updater.getAndIncrement(target);
  }

  @ForceInline
  public static <T> long decrementAndGet(AtomicLongFieldUpdater<T> updater, T target, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, -1) ? 0 : updater.decrementAndGet(target);
  }

  @ForceInline
  public static <T> long getAndDecrement(AtomicLongFieldUpdater<T> updater, T target, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, -1) ? 0 : updater.getAndDecrement(target);
  }

  @ForceInline
  public static <T> long addAndGet(
      AtomicLongFieldUpdater<T> updater, T target, long delta, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, delta) ? 0 : updater.addAndGet(target, delta);
  }

  @ForceInline
  public static <T> long getAndAdd(
      AtomicLongFieldUpdater<T> updater, T target, long delta, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, delta) ? 0 : updater.getAndAdd(target, delta);
  }

  @ForceInline
  public static <T> int incrementAndGet(
      AtomicIntegerFieldUpdater<T> updater, T target, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, 1) ? 0 : updater.incrementAndGet(target);
  }

  @ForceInline
  public static <T> int getAndIncrement(
      AtomicIntegerFieldUpdater<T> updater, T target, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, 1) ? 0 : updater.getAndIncrement(target);
  }

  @ForceInline
  public static <T> int decrementAndGet(
      AtomicIntegerFieldUpdater<T> updater, T target, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, -1) ? 0 : updater.decrementAndGet(target);
  }

  @ForceInline
  public static <T> int getAndDecrement(
      AtomicIntegerFieldUpdater<T> updater, T target, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, -1) ? 0 : updater.getAndDecrement(target);
  }

  @ForceInline
  public static <T> int addAndGet(
      AtomicIntegerFieldUpdater<T> updater, T target, int delta, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, delta) ? 0 : updater.addAndGet(target, delta);
  }

  @ForceInline
  public static <T> int getAndAdd(
      AtomicIntegerFieldUpdater<T> updater, T target, int delta, boolean hot) {
    return hot && StripedAdd.tryAdd(updater, target, delta) ? 0 : updater.getAndAdd(target, delta);
  }

  /** Whether these frames, innermost first, are those of an add that was sent here. */
  public static boolean isOnStack(StackFrame[] frames) {
    for (StackFrame frame : frames) {
      if (frame.getDeclaringClass() == Redirect.class
          || frame.getDeclaringClass() == ArrayRedirect.class) {
        return true;
      }
    }
    return false;
  }
}
