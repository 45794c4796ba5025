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
 * <p>Whoever forbids striping first records that, and then drops what it finds in the table. An
 * inflation first enters the table, and then checks the record again before it lets adds in. So one
 * of the two always sees the other.
 */
public final class StripeAllocator {
  /** From this many counters on, new ones get fewer cells, which bounds what a sweep allocates. */
  private static final int CROWD = 32;

  private static final int CORES_IN_A_CROWD = 8;

  private final StripeTable table;
  private final FieldGate gate;
  private final int cores;
  private final boolean forced;
  private volatile boolean closed;

  /** With {@code forced}, a counter opens at once, and reads do not make it drop its stripes. */
  public StripeAllocator(StripeTable table, FieldGate gate, int cores, boolean forced) {
    this.table = table;
    this.gate = gate;
    this.cores = cores;
    this.forced = forced;
  }

  /**
   * Enters a counter for a word into the table. Unless striping is forced, the caller must {@link
   * #openAll} afterwards.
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
    StripeOutcome verdict = check(atomic, target, index);
    if (verdict != StripeOutcome.STRIPED || table.isFull()) {
      return verdict == StripeOutcome.STRIPED ? whyNotInserted(atomic, target, index) : verdict;
    }
    String field = isAtomic(atomic) ? null : gate.admit(atomic);
    if (field == null && !isAtomic(atomic)) {
      return StripeOutcome.NOT_ADMITTED;
    }
    int share = table.all.length < CROWD ? cores : Math.min(cores, CORES_IN_A_CROWD);
    StripedCounter counter = new StripedCounter(atomic, target, index, field, share, forced);
    counter.origin = origin;
    if (!table.insert(counter)) {
      return whyNotInserted(atomic, target, index);
    }
    verdict = check(atomic, target, index);
    if (verdict != StripeOutcome.STRIPED) {
      counter.drop();
      if (closed) {
        table.remove(counter);
      }
    } else if (forced) {
      counter.open();
    }
    return verdict;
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

  /** {@link StripeOutcome#STRIPED} if nothing but a full table forbids striping a word. */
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

  /** Folds and ends all stripes, for good. It allocates nothing, and so works on a full heap. */
  public void close() {
    closed = true;
    for (StripedCounter counter : table.all) {
      counter.drop();
    }
  }
}
