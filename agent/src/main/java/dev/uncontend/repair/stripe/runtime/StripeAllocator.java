package dev.uncontend.repair.stripe.runtime;

import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.Overrides;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gives counters their stripes, if that is safe. It may be used only while the settle hooks of
 * their type are in place, and must be closed before those are removed.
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

  /** With {@code forced}, reads do not make a counter drop its stripes. */
  public StripeAllocator(StripeTable table, FieldGate gate, int cores, boolean forced) {
    this.table = table;

    this.gate = gate;
    this.cores = cores;
    this.forced = forced;
  }

  /** Stripes the word of a sampled add; see {@link StripedCounter#fieldName}. */
  public StripeOutcome inflate(Sample sample, String fieldName) {
    Word word = sample.word;
    Object target = word.target();
    Object atomic = word.atomic();
    if (target == null || atomic == null) {
      return StripeOutcome.UNAVAILABLE;
    }

    int index = AtomicArrays.isOne(atomic) ? word.index : StripedCounter.NO_INDEX;
    return inflate(atomic, target, index, sample.frames, fieldName);
  }

  /**
   * Stripes the word that an atomic or an updater has just added to.
   *
   * @param index an array's, or {@link StripedCounter#NO_INDEX}
   * @param origin the stack of that add
   */
  public StripeOutcome inflate(
      Object atomic, Object target, int index, StackFrame[] origin, String fieldName) {
    if (index != StripedCounter.NO_INDEX && !AtomicArrays.hasIndex(target, index)) {
      return StripeOutcome.UNAVAILABLE;
    }
    StripeOutcome verdict = check(atomic, target);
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
    counter.fieldName = fieldName;

    if (!table.insert(counter)) {
      return whyNotInserted(atomic, target, index);
    }
    verdict = check(atomic, target);
    if (verdict != StripeOutcome.STRIPED) {
      counter.drop();
      if (closed) {
        table.remove(counter);
      }
      return verdict;
    }
    counter.open();
    return verdict;
  }

  private StripeOutcome whyNotInserted(Object atomic, Object target, int index) {
    boolean present =
        table.find(
                atomic,
                target,
                index,
                StripeTable.chainOf(StripedCounter.hashOf(System.identityHashCode(target), index)))
            != null;
    return table.isFull() && !present ? StripeOutcome.FULL : StripeOutcome.UNAVAILABLE;
  }

  /** Whether a sampled word has stripes now. */
  public boolean isStriped(Word word) {
    for (StripedCounter counter : table.all) {
      if (counter.word.key() == word.key()) {
        return true;
      }
    }
    return false;
  }

  /** {@link StripeOutcome#STRIPED} if nothing but a full table forbids striping a sampled word. */
  public StripeOutcome check(Word word) {
    Object target = word.target();
    Object atomic = word.atomic();
    return target == null || atomic == null ? StripeOutcome.UNAVAILABLE : check(atomic, target);
  }

  /** {@link StripeOutcome#STRIPED} if nothing forbids striping this word. */
  StripeOutcome check(Object atomic, Object target) {
    if (closed) {
      return StripeOutcome.UNAVAILABLE;
    }
    if (target instanceof Cloneable
        && (AtomicArrays.isOne(target) || !gate.settlesClonesOf(target.getClass()))) {
      return StripeOutcome.CLONEABLE;
    }
    if (isAtomic(atomic)) {
      if (BannedTypes.covers(atomic)) {
        return StripeOutcome.NOT_ADMITTED;
      }
      if (Overrides.changeAnAdd(atomic.getClass())) {
        return StripeOutcome.OVERRIDDEN;
      }
      return NoStripeInstances.covers(target)
          ? StripeOutcome.LISTED_BY_NOSTRIPE
          : StripeOutcome.STRIPED;
    }
    Class<?> holder = Updaters.holderOf(atomic);
    boolean admitted = holder != null && holder.isInstance(target) && gate.admit(atomic) != null;
    return admitted ? StripeOutcome.STRIPED : StripeOutcome.NOT_ADMITTED;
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
      if (atomic == null || target == null || check(atomic, target) != StripeOutcome.STRIPED) {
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
