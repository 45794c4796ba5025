package dev.uncontend.adders;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The striping under the two adders: {@link OwnedCell}s on top of the shared ones.
 *
 * <p>An add looks in the slot that its thread's id selects. If the cell there is that thread's own,
 * the add is a load and a store. A plain {@link Thread} proves ownership by its id and a subclass
 * by its identity, so an overridden {@code getId} can cost speed but no count. Any other add goes
 * to the shared striping.
 *
 * <p>Shared adds are counted in windows. The thread that ends a window soon after the previous one
 * asks the {@link Roster} for a cell. While no two adds have collided, that takes a million adds
 * with no lull. So a seldom written adder never has a cell, however old it gets, and short-lived
 * threads pay for a claim once in a window and not once each.
 */
abstract class OwnedStriping extends SharedStriping {
  /** In adds; a power of two. */
  static final int WINDOW = 4096;

  /** A constant mask makes an add a fifth faster than one taken from the table's length. */
  static final int SLOTS = 256;

  /** Zero as a {@code long} and as a {@code double}. */
  static final long ZERO = 0;

  private static final long serialVersionUID = 1L;

  /** A tick of 2^20 ns is about a millisecond. */
  private static final int TICK_SHIFT = 20;

  private static final int HOT_WINDOW_TICKS = 64;

  /**
   * The adds in a row of hot windows that earn a lone thread its cell. That costs 1.3 KB, and
   * without contention an add saves only a few nanoseconds.
   */
  static final int LONE_ADDS = 1 << 20;

  private static final VarHandle ROSTER =
      Fields.handle(MethodHandles.lookup(), "roster", Roster.class);

  /** For each slot its open cell, or the vacant one. The roster replaces the array whole. */
  transient volatile OwnedCell @Nullable [] slots;

  private transient volatile @Nullable Roster roster;

  // These two race freely: a wrong value only moves the moment of a claim.
  private transient int baseWrites;
  private transient int windowEnd;

  OwnedStriping(int cores) {
    super(ZERO, cores);
  }

  /** Returns what a cell has gained between two of its totals. */
  abstract long gain(long earlier, long later);

  /** Whether a large total blurs later adds, so that a reset must close the owned cells. */
  abstract boolean rounds();

  static int slotOf(long threadId) {
    return (int) threadId & (SLOTS - 1);
  }

  final @Nullable OwnedCell ownCell() {
    OwnedCell[] cells = slots;
    if (cells == null) {
      return null;
    }
    Thread thread = Thread.currentThread();
    long id = thread.getId();
    OwnedCell cell = cells[slotOf(id)];
    // Reading a weak reference costs a collector barrier, a quarter of the whole add.
    if (thread.getClass() == Thread.class) {
      return cell.plainThreadId == id ? cell : null;
    }
    return cell.get() == thread ? cell : null;
  }

  @Override
  final void wroteBase() {
    if ((++baseWrites & (WINDOW - 1)) == 0) {
      endWindow(System.nanoTime());
    }
  }

  @Override
  final void wroteCell(long[] cell, long x, long value) {
    // The bits of a double have its sign.
    if (SharedCell.countAdd(cell, x > 0, value, WINDOW)) {
      endWindow(System.nanoTime());
    }
  }

  final void endWindow(long nanoTime) {
    int now = (int) (nanoTime >> TICK_SHIFT);
    int ticks = now - windowEnd;
    if (ticks != 0) {
      // Owners read this cache line at every add, so write it seldom.
      windowEnd = now;
    }
    if (ticks < 0 || ticks >= HOT_WINDOW_TICKS) {
      baseWrites = 0;
    } else if ((hasLeftBase() || roster != null || baseWrites >= LONE_ADDS) && !claimCell()) {
      // The base is on that line too.
      leaveBase();
    }
  }

  /** Gives the calling thread a cell, if there is room. */
  final boolean claimCell() {
    Roster owners = roster;
    while (owners == null) {
      ROSTER.compareAndSet(this, (Roster) null, new Roster(this));
      owners = roster;
    }
    return owners.claim();
  }

  @Override
  final long read() {
    Roster owners = roster;
    if (owners == null) {
      long sum = readShared();
      // A first claim in the meantime may have moved the base into a cell.
      owners = roster;
      if (owners == null) {
        return sum;
      }
    }
    return owners.sum();
  }

  /** Takes the shared part first, because a claim moves value from there to the owned part. */
  final long take() {
    long shared = takeShared(ZERO);
    Roster owners = roster;
    return owners == null ? shared : combine(shared, owners.take());
  }
}
