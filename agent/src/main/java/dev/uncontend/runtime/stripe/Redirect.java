package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.JdkInternals;
import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What a rewritten call site calls in place of an add whose result it discards. Without stripes
 * each method calls its namesake, which the sampler and mocks must still see. Each keeps its
 * namesake's return type, so that the site's stack keeps its shape; the value is junk.
 *
 * <p>Each method tests {@link Globals#everUsed} itself, so that the branch on {@link #striped} has
 * no profile from before the first stripes. The JIT would take that profile to mean that the
 * original add is the hot path, and spill registers on the striped one.
 */
public final class Redirect {
  private Redirect() {}

  @ForceInline
  public static long incrementAndGet(AtomicLong atomic) {
    return Globals.everUsed && striped(atomic, atomic, 1) ? 0 : atomic.incrementAndGet();
  }

  @ForceInline
  public static long getAndIncrement(AtomicLong atomic) {
    return Globals.everUsed && striped(atomic, atomic, 1) ? 0 : atomic.getAndIncrement();
  }

  @ForceInline
  public static long decrementAndGet(AtomicLong atomic) {
    return Globals.everUsed && striped(atomic, atomic, -1) ? 0 : atomic.decrementAndGet();
  }

  @ForceInline
  public static long getAndDecrement(AtomicLong atomic) {
    return Globals.everUsed && striped(atomic, atomic, -1) ? 0 : atomic.getAndDecrement();
  }

  @ForceInline
  public static long addAndGet(AtomicLong atomic, long delta) {
    return Globals.everUsed && striped(atomic, atomic, delta) ? 0 : atomic.addAndGet(delta);
  }

  @ForceInline
  public static long getAndAdd(AtomicLong atomic, long delta) {
    return Globals.everUsed && striped(atomic, atomic, delta) ? 0 : atomic.getAndAdd(delta);
  }

  @ForceInline
  public static int incrementAndGet(AtomicInteger atomic) {
    return Globals.everUsed && striped(atomic, atomic, 1) ? 0 : atomic.incrementAndGet();
  }

  @ForceInline
  public static int getAndIncrement(AtomicInteger atomic) {
    return Globals.everUsed && striped(atomic, atomic, 1) ? 0 : atomic.getAndIncrement();
  }

  @ForceInline
  public static int decrementAndGet(AtomicInteger atomic) {
    return Globals.everUsed && striped(atomic, atomic, -1) ? 0 : atomic.decrementAndGet();
  }

  @ForceInline
  public static int getAndDecrement(AtomicInteger atomic) {
    return Globals.everUsed && striped(atomic, atomic, -1) ? 0 : atomic.getAndDecrement();
  }

  @ForceInline
  public static int addAndGet(AtomicInteger atomic, int delta) {
    return Globals.everUsed && striped(atomic, atomic, delta) ? 0 : atomic.addAndGet(delta);
  }

  @ForceInline
  public static int getAndAdd(AtomicInteger atomic, int delta) {
    return Globals.everUsed && striped(atomic, atomic, delta) ? 0 : atomic.getAndAdd(delta);
  }

  @ForceInline
  public static <T> long incrementAndGet(AtomicLongFieldUpdater<T> updater, T target) {
    return Globals.everUsed && striped(updater, target, 1) ? 0 : updater.incrementAndGet(target);
  }

  @ForceInline
  public static <T> long getAndIncrement(AtomicLongFieldUpdater<T> updater, T target) {
    return Globals.everUsed && striped(updater, target, 1) ? 0 : updater.getAndIncrement(target);
  }

  @ForceInline
  public static <T> long decrementAndGet(AtomicLongFieldUpdater<T> updater, T target) {
    return Globals.everUsed && striped(updater, target, -1) ? 0 : updater.decrementAndGet(target);
  }

  @ForceInline
  public static <T> long getAndDecrement(AtomicLongFieldUpdater<T> updater, T target) {
    return Globals.everUsed && striped(updater, target, -1) ? 0 : updater.getAndDecrement(target);
  }

  @ForceInline
  public static <T> long addAndGet(AtomicLongFieldUpdater<T> updater, T target, long delta) {
    return Globals.everUsed && striped(updater, target, delta)
        ? 0
        : updater.addAndGet(target, delta);
  }

  @ForceInline
  public static <T> long getAndAdd(AtomicLongFieldUpdater<T> updater, T target, long delta) {
    return Globals.everUsed && striped(updater, target, delta)
        ? 0
        : updater.getAndAdd(target, delta);
  }

  @ForceInline
  public static <T> int incrementAndGet(AtomicIntegerFieldUpdater<T> updater, T target) {
    return Globals.everUsed && striped(updater, target, 1) ? 0 : updater.incrementAndGet(target);
  }

  @ForceInline
  public static <T> int getAndIncrement(AtomicIntegerFieldUpdater<T> updater, T target) {
    return Globals.everUsed && striped(updater, target, 1) ? 0 : updater.getAndIncrement(target);
  }

  @ForceInline
  public static <T> int decrementAndGet(AtomicIntegerFieldUpdater<T> updater, T target) {
    return Globals.everUsed && striped(updater, target, -1) ? 0 : updater.decrementAndGet(target);
  }

  @ForceInline
  public static <T> int getAndDecrement(AtomicIntegerFieldUpdater<T> updater, T target) {
    return Globals.everUsed && striped(updater, target, -1) ? 0 : updater.getAndDecrement(target);
  }

  @ForceInline
  public static <T> int addAndGet(AtomicIntegerFieldUpdater<T> updater, T target, int delta) {
    return Globals.everUsed && striped(updater, target, delta)
        ? 0
        : updater.addAndGet(target, delta);
  }

  @ForceInline
  public static <T> int getAndAdd(AtomicIntegerFieldUpdater<T> updater, T target, int delta) {
    return Globals.everUsed && striped(updater, target, delta)
        ? 0
        : updater.getAndAdd(target, delta);
  }

  @ForceInline
  private static boolean striped(Object atomic, @Nullable Object target, long delta) {
    if (!Globals.isInUse() || target == null) {
      return false;
    }
    long header = Headers.of(target);
    long threadId = JdkInternals.threadId();
    OwnedCell cell = Globals.firstCell(header, threadId);
    if (cell.isFor(atomic, target, threadId) && cell.add(delta)) {
      return true;
    }
    return (Globals.mayHold(header) || Globals.TABLE.forcing)
        && addOutOfLine(atomic, target, delta);
  }

  /** Every other way to stripes: shared cells, a first add to an owned one, a virtual thread's. */
  @DontInline
  private static boolean addOutOfLine(Object atomic, Object target, long delta) {
    StripedCounter counter = Globals.TABLE.find(atomic, target, Headers.hashOf(target));
    if (counter == null && Globals.TABLE.forcing) {
      counter = ForcedStriping.inflate(atomic, target);
    }
    return counter != null && counter.tryAdd(delta, Carriers.currentId());
  }

  /** Whether these frames, innermost first, are those of an add that was sent here. */
  public static boolean isOnStack(StackFrame[] frames) {
    for (StackFrame frame : frames) {
      if (frame.getDeclaringClass() == Redirect.class) {
        return true;
      }
    }
    return false;
  }
}
