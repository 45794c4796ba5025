package dev.uncontend.stripe.runtime;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.runtime.AtomicArrays;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The stripes of one of the application's atomics, or of one updater field of one object.
 *
 * <p>Stripes are dropped only a second after their last add, and hold their object until then. So
 * an object that may be large is held softly, and cannot make the application run out of memory. A
 * weak reference alone would be cleared at any collection, and a finalizer could then miss the last
 * adds. An updater is held weakly, because it refers to a class.
 */
public final class StripedCounter extends Stripes {
  /** Selects every counter of an object. */
  static final long ANY_PART = Long.MIN_VALUE;

  /** The index of a word that is not in an array. */
  public static final int NO_INDEX = -1;

  /** Odd, and large enough to keep neighbouring elements apart in any table. */
  private static final int INDEX_STRIDE = 263;

  private static final int MAX_SMALL_ARRAY_LENGTH = 1024;

  /** The updater that writes the field, or null for an atomic. */
  private final @Nullable WeakReference<Object> updater;

  // The object that holds the value is in one of these two.
  private final @Nullable Object target;
  private final @Nullable WeakReference<Object> largeTarget;

  /**
   * Keeps a large target alive. Adds use the weak reference, because reading a soft one writes its
   * time stamp.
   */
  private final @Nullable SoftReference<Object> largeTargetHold;

  /** See {@link dev.uncontend.runtime.Word#part}. It is 0, an array index, or a field's offset. */
  public final long part;

  /** The index of an array's element, or {@link #NO_INDEX}. */
  public final int index;

  /** The offset of the value in the target, or in an atomic array's elements. */
  private final long offset;

  /** An updater field's interned name, by which the hook before a direct access finds it. */
  final @Nullable String field;

  /** See {@link #hashOf}. */
  public final int hash;

  /**
   * The candidate or the {@link ObservedAdd} for which this counter was made. The sweeper takes it
   * and sets this to null.
   */
  public volatile @Nullable Object origin;

  volatile @Nullable StripedCounter nextInChain;

  /** The place of its key in the table, if it has one. Guarded by the table's lock. */
  int keySlot = StripeTable.NO_SLOT;

  /**
   * Whether adds may use the counter. That begins once every writer can find it in the table, and
   * ends with its last fold.
   */
  private volatile boolean open;

  /**
   * Lets an add check with one comparison that the counter is open and is the right one. It is the
   * atomic while the counter is open. Otherwise it is this counter, which matches no add. That is
   * also so for an updater field or a softly held object, which need the full check.
   */
  private volatile Object openKey = this;

  private final boolean isInt;
  private final boolean forced;
  private volatile boolean finished;

  /** With {@code forced}, reads do not make the counter drop its stripes. */
  StripedCounter(
      Object atomic, Object target, int index, @Nullable String field, int cores, boolean forced) {
    super(cores);
    boolean soft = JdkInternals.KEEPS_SOFT_REFERENCES && mayBeLarge(target, index);
    this.updater = atomic == target ? null : new WeakReference<>(atomic);
    this.target = soft ? null : target;
    this.largeTarget = soft ? new WeakReference<>(target) : null;
    this.largeTargetHold = soft ? new SoftReference<>(target) : null;
    this.field = field;
    this.index = index;
    this.part = field == null ? Math.max(0, index) : Updaters.offsetOf(atomic);

    this.offset = field == null ? valueOffset(atomic, index) : part;
    this.hash = hashOf(System.identityHashCode(target), index);

    this.isInt =
        atomic instanceof AtomicInteger
            || atomic instanceof AtomicIntegerFieldUpdater
            || atomic instanceof AtomicIntegerArray;
    this.forced = forced;
  }

  /** The hash of a word, from the identity hash of its object. */
  @ForceInline
  public static int hashOf(int identityHash, int index) {
    return identityHash + (index - NO_INDEX) * INDEX_STRIDE;
  }

  private static long valueOffset(Object atomic, int index) {
    if (index != NO_INDEX) {
      return AtomicArrays.offsetOf(atomic, index);
    }
    return atomic instanceof AtomicLong ? JdkInternals.LONG_VALUE : JdkInternals.INT_VALUE;
  }

  /** Whether the target is a long array, or an instance of one of the application's classes. */
  private static boolean mayBeLarge(Object target, int index) {
    return target.getClass().getClassLoader() != null
        || (index != NO_INDEX && AtomicArrays.hasIndex(target, MAX_SMALL_ARRAY_LENGTH));
  }

  /** Such a counter gets no key in the table, because a key is a strong reference. */
  boolean isHeldSoftly() {
    return largeTarget != null;
  }

  /** The object that holds the value, or null if it has been collected. */
  @ForceInline
  public @Nullable Object target() {
    return largeTarget == null ? target : largeTarget.get();
  }

  /** The atomic itself, or the updater that writes the field. */
  public @Nullable Object atomic() {
    return updater == null ? target() : updater.get();
  }

  /** Lets adds in, unless the counter has been dropped already. */
  void open() {
    Object plain = updater == null ? target : null;
    lock.acquire();
    open = !finished;
    openKey = open && plain != null ? plain : this;
    lock.held = false;
  }

  @ForceInline
  boolean isFor(Object adding, Object to, int at) {
    return target() == to
        && (updater == null ? adding == to : adding == updater.get())
        && (at == NO_INDEX || index == at);
  }

  /** Whether this is the counter of that word, and is open. */
  @ForceInline
  boolean takesAddsOf(Object adding, Object to, int at) {
    return openKey == adding
        ? adding == to && (at == NO_INDEX || index == at)
        : open && isFor(adding, to, at);
  }

  /**
   * Settles if this counter belongs to the object, and matches the part and the field name where
   * those are given. The caller may then write the value.
   */
  @SuppressWarnings("ReferenceEquality")
  void settleIfAt(Object object, long at, @Nullable Object name) {
    if (target() == object
        && (at == ANY_PART || part == at)
        && (name == null || field == name)
        && !finished) {
      settleToWrite();
    }
  }

  /** Whether the last fold is done, so that the counter may leave the table. */
  public boolean isFinished() {
    return finished;
  }

  /** The low 32 bits of a long sum are the int sum, so an int wraps as it always did. */
  @Override
  protected void rawAdd(long sum) {
    Object object = largeTargetHold == null ? target : largeTargetHold.get();
    if (object == null) {
      return;
    }
    Object holder = index == NO_INDEX ? object : AtomicArrays.elements(object);
    if (isInt) {
      JdkInternals.addInt(holder, offset, (int) sum);
    } else {
      JdkInternals.addLong(holder, offset, sum);
    }
  }

  /** Only marks the counter. The sweeper removes it, once it has recorded the last adds. */
  @Override
  protected void leaveTable() {
    open = false;
    openKey = this;
    finished = true;
  }

  @Override
  protected boolean dropsForReads() {
    return !forced || overflows() > reads();
  }
}
