package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.Overrides;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import dev.uncontend.runtime.sample.Sample;
import java.lang.StackWalker.StackFrame;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gives counters their stripes, if that is safe. It may be used only while the settle advice is in
 * place, and must be closed before that advice is removed.
 *
 * <p>Whoever forbids striping first records that, and then drops what it finds in the table. An
 * inflation first enters the table, and then checks the record again before it lets adds in. So one
 * of the two always sees the other.
 */
public final class Inflater {
  /** From this many counters on, new ones get fewer cells, which bounds what a sweep allocates. */
  private static final int CROWD = 32;

  private static final int CORES_IN_A_CROWD = 8;

  private final StripeTable table;
  private final Ownership ownership;
  private final FieldGate gate;
  private final int cores;
  private final boolean forced;
  private volatile boolean closed;

  /**
   * Whether a new counter is offered owned cells at once. The JIT recompiles its callers just then,
   * and would otherwise take the shared cells for the hot path.
   */
  public volatile boolean ownsAtOnce;

  /** With {@code forced}, reads do not make a counter drop its stripes. */
  public Inflater(
      StripeTable table, Ownership ownership, FieldGate gate, int cores, boolean forced) {
    this.table = table;
    this.ownership = ownership;
    this.gate = gate;
    this.cores = cores;
    this.forced = forced;
  }

  /** Stripes the word of a sampled add. */
  public Inflation inflate(Sample sample) {
    Word word = sample.word;
    Object target = word.target();
    if (target == null) {
      return Inflation.UNAVAILABLE;
    }
    Object atomic = word.accessor == null ? target : word.accessor;
    int index = AtomicArrays.isOne(atomic) ? word.index : StripedCounter.NO_INDEX;
    return inflate(atomic, target, index, sample.frames);
  }

  /**
   * Stripes the word that an atomic or an updater has just added to.
   *
   * @param index an array's, or {@link StripedCounter#NO_INDEX}
   * @param origin the stack of that add
   */
  public Inflation inflate(Object atomic, Object target, int index, StackFrame[] origin) {
    if (index != StripedCounter.NO_INDEX && !AtomicArrays.hasIndex(target, index)) {
      return Inflation.UNAVAILABLE;
    }
    Inflation verdict = check(atomic, target);
    if (verdict != Inflation.STRIPED || table.isFull()) {
      return verdict == Inflation.STRIPED ? whyNotInserted(atomic, target, index) : verdict;
    }
    String field = isAtomic(atomic) ? null : gate.admit(atomic);
    if (field == null && !isAtomic(atomic)) {
      return Inflation.NOT_ADMITTED;
    }
    int share = table.all.length < CROWD ? cores : Math.min(cores, CORES_IN_A_CROWD);
    StripedCounter counter =
        new StripedCounter(atomic, target, index, field, ownership, share, forced);
    counter.origin = origin;
    if (ownsAtOnce) {
      counter.offerOwnedCells();
    }

    if (!table.insert(counter)) {
      return whyNotInserted(atomic, target, index);
    }
    verdict = check(atomic, target);
    if (verdict != Inflation.STRIPED) {
      counter.drop();
      if (closed) {
        table.remove(counter);
      }
      return verdict;
    }
    counter.open();
    return verdict;
  }

  private Inflation whyNotInserted(Object atomic, Object target, int index) {
    boolean present =
        table.find(
                atomic,
                target,
                index,
                StripeTable.chainOf(StripedCounter.hashOf(System.identityHashCode(target), index)))
            != null;
    return table.isFull() && !present ? Inflation.FULL : Inflation.UNAVAILABLE;
  }

  /** {@link Inflation#STRIPED} if nothing forbids striping this word. */
  Inflation check(Object atomic, Object target) {
    if (closed) {
      return Inflation.UNAVAILABLE;
    }
    if (target instanceof Cloneable
        && (AtomicArrays.isOne(target) || !gate.settlesClonesOf(target.getClass()))) {
      return Inflation.CLONEABLE;
    }
    if (isAtomic(atomic)) {
      if (BannedTypes.covers(atomic)) {
        return Inflation.NOT_ADMITTED;
      }
      if (Overrides.changeAnAdd(atomic.getClass())) {
        return Inflation.OVERRIDDEN;
      }
      return Shields.covers(target) ? Inflation.SHIELDED : Inflation.STRIPED;
    }
    Class<?> holder = Updaters.holderOf(atomic);
    boolean admitted = holder != null && holder.isInstance(target) && gate.admit(atomic) != null;
    return admitted ? Inflation.STRIPED : Inflation.NOT_ADMITTED;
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
      if (atomic == null || target == null || check(atomic, target) != Inflation.STRIPED) {
        counter.drop();
      }
    }
  }

  /** Folds and ends all stripes, for good. It allocates nothing, and so works on a full heap. */
  public void close() {
    closed = true;
    ownership.close();
    for (StripedCounter counter : table.all) {
      counter.drop();
    }
  }
}
