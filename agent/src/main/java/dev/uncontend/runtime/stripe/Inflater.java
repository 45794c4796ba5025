package dev.uncontend.runtime.stripe;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.runtime.Updaters;
import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives counters their stripes, if that is safe. It may be opened only while the settle advice is
 * in place, and must be closed before that advice is removed.
 */
public final class Inflater {
  /** Outcomes of {@link #inflate}. */
  public static final int STRIPED = 0;

  public static final int FULL = 1;
  public static final int CLONEABLE = 2;
  public static final int NOT_ADMITTED = 3;
  public static final int UNAVAILABLE = 4;

  /** Under {@code force}, short-lived atomics could be evicted faster than they are collected. */
  private static final int MOST_RETIRED = 2000;

  private final FieldGate gate;
  private final int cores;
  private final boolean forced;
  private boolean closed;

  /** With {@code forced}, reads never drop stripes, and a full table evicts its idlest counter. */
  public Inflater(FieldGate gate, int cores, boolean forced) {
    Stripes.warmUp();
    this.gate = gate;
    this.cores = cores;
    this.forced = forced;
  }

  /**
   * Stripes the word that an atomic or an updater has just added to.
   *
   * @param origin where that happened, if the collector does not know yet
   */
  public int inflate(Object atomic, Object target, StackFrame @Nullable [] origin) {
    if (isCloneable(target)) {
      return CLONEABLE;
    }
    int outcome = tryInflate(atomic, target, origin);
    if (outcome == FULL && forced) {
      evictIdlest();
      return tryInflate(atomic, target, origin);
    }
    return outcome;
  }

  /** Whether {@link #inflate} might succeed. It costs far less than the stack for its origin. */
  boolean mayInflate(Object atomic, Object target) {
    return StripeTable.retiredCount() < MOST_RETIRED
        && !isCloneable(target)
        && (isAtomic(atomic) || gate.admit(atomic) != null);
  }

  /** {@code Object.clone} copies the raw field, and no advice can get in front of it. */
  private static boolean isCloneable(Object target) {
    return target instanceof Cloneable;
  }

  private static boolean isAtomic(Object atomic) {
    return atomic instanceof AtomicLong || atomic instanceof AtomicInteger;
  }

  private int tryInflate(Object atomic, Object target, StackFrame @Nullable [] origin) {
    // Asking the gate under the lock means that a field it bans is either refused here, or is in
    // the table by the time that dropFields looks.
    synchronized (StripeTable.LOCK) {
      if (closed) {
        return UNAVAILABLE;
      }
      String field = null;
      long offset = StripedCounter.valueOffset(atomic);
      if (!isAtomic(atomic)) {
        field = gate.admit(atomic);
        Class<?> holder = Updaters.holderOf(atomic);
        if (field == null || holder == null || !holder.isInstance(target)) {
          return NOT_ADMITTED;
        }
        offset = Updaters.offsetOf(atomic);
      } else if (atomic != target) {
        return UNAVAILABLE;
      }
      if (StripeTable.all.length >= StripeTable.CAPACITY) {
        return FULL;
      }
      StripedCounter counter = new StripedCounter(atomic, target, offset, field, cores, forced);
      counter.origin = origin;
      StripeTable.everUsed = true;
      return StripeTable.insert(counter) ? STRIPED : UNAVAILABLE;
    }
  }

  private static void evictIdlest() {
    StripedCounter idlest = null;
    for (StripedCounter counter : StripeTable.live()) {
      if (idlest == null || counter.activeAt - idlest.activeAt < 0) {
        idlest = counter;
      }
    }
    if (idlest != null) {
      idlest.evicted = true;
      idlest.drop();
    }
  }

  /** Folds and ends the stripes of every updater field with one of these names. */
  public static void dropFields(List<String> names) {
    StripedCounter[] counters;
    synchronized (StripeTable.LOCK) {
      counters = StripeTable.live();
    }
    for (StripedCounter counter : counters) {
      if (counter.field != null && names.contains(counter.field)) {
        counter.drop();
      }
    }
  }

  /** Folds and ends all stripes, for good. */
  public void close() {
    ForcedStriping.end();
    synchronized (StripeTable.LOCK) {
      closed = true;
    }
    for (StripedCounter counter : StripeTable.live()) {
      counter.drop();
    }
  }
}
