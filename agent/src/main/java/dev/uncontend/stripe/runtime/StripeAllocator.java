package dev.uncontend.stripe.runtime;

import dev.uncontend.adders.exact.OpeningDelay;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.Overrides;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gives words their stripes, if that is safe. It may be used only while the settle hooks of their
 * type are in place, and must be closed before those are removed.
 *
 * <p>A ban can race with an inflation. The banning thread first records the ban, and then drops the
 * counters that it finds in the table. The inflating thread first inserts its counter, and then
 * checks for bans again before it lets adds in. So at least one of them sees the other.
 */
public final class StripeAllocator {
  /** From this many counters on, new ones get fewer cells, to limit what a sweep allocates. */
  private static final int MANY_COUNTERS = 32;

  private static final int MAX_CORES_WITH_MANY_COUNTERS = 8;

  private final StripeTable table;
  private final FieldGate gate;
  private final int cores;
  private final boolean forced;
  private volatile boolean closed;

  /** With {@code forced}, a new counter takes adds at once, and is not dropped for reads. */
  public StripeAllocator(StripeTable table, FieldGate gate, int cores, boolean forced) {
    this.table = table;
    this.gate = gate;
    this.cores = cores;
    this.forced = forced;
  }

  /**
   * Inserts a counter for a word into the table. Unless striping is forced, the caller must call
   * {@link #openAll} afterwards.
   *
   * @param origin see {@link StripedCounter#origin}
   */
  public StripeOutcome inflate(Word word, Object origin) {
    Object target = word.target();
    Object atomic = word.atomic();
    return target == null || atomic == null
        ? StripeOutcome.UNAVAILABLE
        : inflate(atomic, target, indexOf(word, atomic), origin);
  }

  StripeOutcome inflate(Object atomic, Object target, int index, Object origin) {
    StripeOutcome outcome = check(atomic, target, index);
    if (outcome != StripeOutcome.STRIPED || table.isFull()) {
      return outcome == StripeOutcome.STRIPED ? whyNotInserted(atomic, target, index) : outcome;
    }
    String field = isAtomic(atomic) ? null : gate.admit(atomic);
    if (field == null && !isAtomic(atomic)) {
      return StripeOutcome.NOT_ADMITTED;
    }
    int coresToUse =
        table.all.length < MANY_COUNTERS ? cores : Math.min(cores, MAX_CORES_WITH_MANY_COUNTERS);
    StripedCounter counter = new StripedCounter(atomic, target, index, field, coresToUse, forced);
    counter.origin = origin;
    if (!table.insert(counter)) {
      return whyNotInserted(atomic, target, index);
    }
    outcome = check(atomic, target, index);
    if (outcome != StripeOutcome.STRIPED) {
      counter.drop();
      if (closed) {
        table.remove(counter);
      }
    } else if (forced) {
      counter.open();
    }
    return outcome;
  }

  /** Waits for {@link OpeningDelay#NANOS}, and then lets adds into the new counters. */
  public void openAll() {
    StripedCounter[] counters = table.all;
    AgentThread.parkUntil(System.nanoTime() + OpeningDelay.NANOS);
    for (StripedCounter counter : counters) {
      counter.open();
    }
  }

  private static int indexOf(Word word, Object atomic) {
    return AtomicArrays.isOne(atomic) ? word.index : StripedCounter.NO_INDEX;
  }

  private StripeOutcome whyNotInserted(Object atomic, Object target, int index) {
    return table.isFull() && table.find(atomic, target, index) == null
        ? StripeOutcome.FULL
        : StripeOutcome.UNAVAILABLE;
  }

  /**
   * Returns {@link StripeOutcome#STRIPED} if the word may be striped, provided that the table has
   * room. It changes nothing.
   */
  public StripeOutcome check(Word word) {
    Object target = word.target();
    Object atomic = word.atomic();
    return target == null || atomic == null
        ? StripeOutcome.UNAVAILABLE
        : check(atomic, target, indexOf(word, atomic));
  }

  StripeOutcome check(Object atomic, Object target, int index) {
    boolean exists =
        AtomicArrays.isOne(atomic)
            ? AtomicArrays.hasIndex(atomic, index)
            : isAtomic(atomic) || Updaters.accepts(atomic, target);
    if (closed || !exists) {
      return StripeOutcome.UNAVAILABLE;
    }
    if (isAtomic(atomic) && Overrides.changeAnAdd(atomic.getClass())) {
      return StripeOutcome.OVERRIDDEN;
    }
    if (target instanceof Cloneable) {
      return StripeOutcome.CLONEABLE;
    }
    if (isAtomic(atomic)) {
      if (BannedTypes.covers(atomic.getClass())) {
        return StripeOutcome.NOT_ADMITTED;
      }
      return NoStripeInstances.covers(target)
          ? StripeOutcome.LISTED_BY_NOSTRIPE
          : StripeOutcome.STRIPED;
    }
    return gate.admit(atomic) != null ? StripeOutcome.STRIPED : StripeOutcome.NOT_ADMITTED;
  }

  private static boolean isAtomic(Object atomic) {
    return atomic instanceof AtomicLong
        || atomic instanceof AtomicInteger
        || AtomicArrays.isOne(atomic);
  }

  /** Folds and ends the stripes of every counter that the gate no longer admits. */
  public void dropUnadmitted() {
    for (StripedCounter counter : table.all) {
      Object atomic = counter.atomic();
      Object target = counter.target();
      if (atomic == null
          || target == null
          || check(atomic, target, counter.index) != StripeOutcome.STRIPED) {
        counter.drop();
      }
    }
  }

  /**
   * Folds and ends all stripes, and allows no new ones. It allocates nothing, and so works on a
   * full heap.
   */
  public void close() {
    closed = true;
    for (StripedCounter counter : table.all) {
      counter.drop();
    }
  }
}
