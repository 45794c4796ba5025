package dev.uncontend.adders.exact;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The stripes of one counter, from the moment it inflates until they are dropped for good.
 *
 * <p>The counter's value is its real field plus the adds in the cells. Adds go to the live {@link
 * Generation}. Every other operation first <em>settles</em>, and then works on the real field. A
 * settle publishes a fresh generation, seals the cells of the retired one, and folds their sum into
 * the real field with a single add. A <em>drop</em> is a settle that publishes no generation. This
 * is linearizable as long as:
 *
 * <ul>
 *   <li>a generation is folded whole, or a reader could see a later add without an earlier one;
 *   <li>cells are never reused, or a stalled add could land in a generation that looks clean;
 *   <li>the stripes leave their table only after the last fold;
 *   <li>an add is repeated if, and only if, it found its cell sealed;
 *   <li>a cell is folded as it was when it was sealed, without the adds that landed later;
 *   <li>an add that is turned away settles before it goes to the real field;
 *   <li>a settle is skipped only if the generation is clean, which ends before its first add.
 * </ul>
 *
 * <p>Two operations on one atomic also order the accesses around them: the later thread sees all
 * that the earlier one did before. Operations on different words do that only if each is a full
 * fence. So an add is followed by one, which on x86-64 its locked instruction already is, and a
 * write of the real field is preceded by one, before it asks whether the generation is clean.
 *
 * <p>A writer that finds no stripes runs no such fence. {@link OpeningDelay} makes that safe.
 *
 * <p>Any call may throw {@link StackOverflowError}. So no call stands between two writes that
 * belong together, and the next settle completes an abandoned one.
 *
 * <p>The agent moves this package into {@code java.base}, where it runs inside the JDK's atomic
 * classes. It must therefore use no {@code invokedynamic}, thread-local or atomic class.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Such fields are written under the lock.
public abstract class Stripes {

  private static final int MAX_CELLS = 128;

  /** Reads must outweigh adds by this many settles before they cause a drop. */
  private static final int PATIENCE = 16;

  private static final boolean ADDS_ARE_FENCES =
      isX86(String.valueOf(System.getProperty("os.arch")));

  private static final long[] SALTS = Spread.newSalts();

  /** Guards every settle, and the fields that say so. */
  protected final SpinLock lock = new SpinLock();

  private final Waiters waiters = new Waiters(this);

  /** Selects a thread's cell. */
  private final int mask;

  /** The adds that it takes to pay for one settle. */
  private final int breakEven;

  /** For each cell, whether an add was folded from it since the last sweep. */
  private final boolean[] written;

  /** Null once dropped. */
  volatile long @Nullable [] live;

  /** The generation that has been replaced but not yet folded. */
  private volatile long @Nullable [] retired;

  private volatile boolean droppedForCost;

  @SuppressWarnings("UnusedVariable")
  private volatile boolean fenceOfLastResort;

  // The rest is written under the lock.
  private volatile long adds;
  private volatile long settles;
  private volatile long reads;
  private volatile long overflows;
  private volatile long longestSettleNanos;

  /** What settles have cost beyond what adds have saved, in adds. */
  private long debt;

  /** Makes two cells for each core, rounded up to a power of two, and at most 128. */
  protected Stripes(int cores) {
    int cellCount = cellCount(cores);
    mask = Generation.mask(cellCount);
    breakEven = breakEven(cores);
    written = new boolean[cellCount];
    live = Generation.create(cellCount);
  }

  /**
   * Whether this value of {@code os.arch} means x86-64, which reorders nothing but a store with a
   * later load.
   */
  public static boolean isX86(String architecture) {
    return architecture.equals("amd64") || architecture.equals("x86_64");
  }

  private static int cellCount(int cores) {
    int cellCount = 2;
    while (cellCount < MAX_CELLS && cellCount / 2 < cores) {
      cellCount *= 2;
    }
    return cellCount;
  }

  /** Returns how many adds it takes to pay for one settle, on a machine with this many cores. */
  public static int breakEven(int cores) {
    return 128 + 8 * cellCount(cores);
  }

  /** Links and initialises every path, so that none does so inside an atomic operation. */
  public static void warmUp() {
    WarmUpStripes.run();
  }

  /**
   * Adds to the calling thread's cell. If the stripes are dropped or the cell has no room, it
   * settles and goes through {@link #rawAdd}. The caller then has nothing left to do and keeps
   * nothing on its stack, which matters because a locked instruction waits for every earlier store.
   */
  @ForceInline
  public final void add(long delta, long threadId) {
    addUnfenced(delta, threadId);
    if (!ADDS_ARE_FENCES) {
      try {
        VarHandle.fullFence();
      } catch (StackOverflowError afterTheAdd) {
        // Only the interpreter makes that call, and there a volatile write is a full fence too.
        fenceOfLastResort = true;
      }
    }
  }

  @ForceInline
  private void addUnfenced(long delta, long threadId) {
    long[] generation = live;
    if (generation != null && Generation.takesQuickly(generation, delta)) {
      int position = Generation.pick(Spread.index(SALTS, threadId), mask);
      long word = Generation.addQuickly(generation, position, delta);
      // The add may have counted, so no error may escape from here on.
      if ((word & (Generation.SEALED | Generation.FULL)) == 0) {
        if ((word & Generation.VISIT_COUNT) == 0) {
          try {
            moveIfShared(generation, position, threadId);
          } catch (StackOverflowError afterTheAdd) {
            // A later add moves the thread.
          }
        }
        return;
      }
      if ((word & Generation.SEALED) == 0) {
        generation[Generation.STATE] = Generation.SPENT;
        return;
      }
    }
    addSlowly(delta, threadId);
  }

  /**
   * A fetch-and-add never fails, so only the ids that threads leave show that they share a cell.
   */
  @DontInline
  private static void moveIfShared(long[] generation, int position, long threadId) {
    if (Generation.meetsAnother(generation, position, threadId)) {
      Spread.move(SALTS, threadId);
    }
  }

  /** For a generation's first add, a large delta, and an add that came too late for its cell. */
  @DontInline
  private void addSlowly(long delta, long threadId) {
    if (!isOpen()) {
      settleToWrite();
      rawAdd(delta);
      return;
    }
    waiters.giveWayToAny();
    for (long[] generation = live; generation != null; generation = live) {
      if (Generation.isSpent(generation)) {
        replaceSpent(generation);
        continue;
      }
      int position = Generation.pick(Spread.index(SALTS, threadId), mask);
      long word = Generation.read(generation, position);
      if (Generation.isSealed(word)) {
        continue;
      }
      if (!Generation.hasRoom(word, delta)) {
        break;
      }
      Generation.markDirty(generation);
      if (Generation.replace(generation, position, word, Generation.plus(word, delta))) {
        return;
      }
      Spread.move(SALTS, threadId);
    }
    settleOnDemand(false);
    rawAdd(delta);
  }

  /** Tries once, since a waiter needs only the next generation and not the lock. */
  private void replaceSpent(long[] generation) {
    if (!lock.tryAcquire()) {
      SpinLock.giveWay();
      return;
    }
    try {
      if (live == generation) {
        turnOver(false);
      }
    } finally {
      lock.held = false;
    }
  }

  /**
   * Folds every completed add into the real field, and drops the stripes if reads dominate. It
   * waits and allocates only if something was added since the last settle.
   */
  public final void settle() {
    long[] generation = live;
    // The order of these reads mirrors the order of the writes in turnOver.
    if (generation == null || Generation.isDirty(generation) || retired != null) {
      settleOnDemand(true);
    }
  }

  /**
   * {@link #settle} for an operation that may write, and so must publish what its thread did
   * before.
   */
  public final void settleToWrite() {
    VarHandle.fullFence();
    settle();
  }

  /**
   * Settles without counting as a read.
   *
   * @return how many cells were written since the previous sweep
   */
  public final int sweep() {
    waiters.acquire();
    try {
      turnOver(false);
      int count = 0;
      for (int cell = 0; cell < written.length; cell++) {
        count += written[cell] ? 1 : 0;
        written[cell] = false;
      }
      return count;
    } finally {
      lock.held = false;
    }
  }

  /** Settles for the last time and leaves the table. */
  public final void drop() {
    waiters.acquire();
    try {
      turnOver(true);
    } finally {
      lock.held = false;
    }
  }

  /** Whether the cells have stopped taking adds. The last fold may still be under way. */
  public final boolean isDropped() {
    return live == null;
  }

  /** Whether the drop came from too many reads or overflows. */
  public final boolean wasDroppedForCost() {
    return droppedForCost;
  }

  /** Returns the exact number of adds folded so far. */
  public final long adds() {
    return adds;
  }

  /** Returns how many settles, sweeps included, folded at least one add. */
  public final long settles() {
    return settles;
  }

  /** Returns how many reads had something to settle. */
  public final long reads() {
    return reads;
  }

  /** Returns how many adds settled because their delta did not fit into a cell. */
  public final long overflows() {
    return overflows;
  }

  /** Returns the longest time that a settle has kept other readers waiting. */
  public final long longestSettleNanos() {
    return longestSettleNanos;
  }

  /**
   * Whether the cells may take their first add; see {@link OpeningDelay}. Until then adds go
   * through {@link #rawAdd}. An owner that keeps early adds away itself need not override this.
   */
  protected boolean isOpen() {
    return true;
  }

  /** Whether the stripes drop themselves when reads dominate. */
  protected boolean dropsForReads() {
    return true;
  }

  /** Adds atomically to the real field, without settling, and calls nothing afterwards. */
  protected abstract void rawAdd(long sum);

  /** Unlinks these stripes, and no others. May be called repeatedly, always holding the lock. */
  protected abstract void leaveTable();

  /** Settles for a read, or for an add that found no room in its cell. */
  private void settleOnDemand(boolean read) {
    long[] wanted = live;
    waiters.acquire();
    try {
      reads += read ? 1 : 0;
      overflows += read || wanted == null ? 0 : 1;
      if (live != wanted && live != null && retired == null) {
        // Another thread has folded it meanwhile, so a queue of readers pays for one settle.
        return;
      }
      debt += breakEven;
      turnOver(false);
      if (debt > (long) PATIENCE * breakEven && live != null && dropsForReads()) {
        droppedForCost = true;
        turnOver(true);
      }
    } finally {
      lock.held = false;
    }
  }

  private void turnOver(boolean drop) {
    foldRetired();
    long[] generation = live;
    if (generation != null && (drop || Generation.isDirty(generation))) {
      long start = System.nanoTime();
      long[] next = drop ? null : freshGeneration();
      // Whoever sees the new generation must also see that the old one is not yet folded.
      retired = generation;
      live = next;
      foldRetired();
      long took = System.nanoTime() - start;
      if (took > longestSettleNanos) {
        longestSettleNanos = took;
      }
    }
    if (live == null) {
      leaveTable();
    }
  }

  /** Returns null on a full heap: a read that never used to allocate had better drop than fail. */
  private long @Nullable [] freshGeneration() {
    try {
      return Generation.create(written.length);
    } catch (OutOfMemoryError heapIsFull) {
      return null;
    }
  }

  private void foldRetired() {
    long[] generation = retired;
    if (generation == null) {
      return;
    }
    long sum = 0;
    long count = 0;
    for (int cell = 0; cell < written.length; cell++) {
      long word = Generation.seal(generation, Generation.position(cell));
      sum += Generation.value(word);
      count += Generation.adds(word);
      written[cell] |= Generation.adds(word) != 0;
    }
    rawAdd(sum);
    // No call from here on: the fold must be recorded if and only if it happened.
    retired = null;
    adds += count;
    settles += count == 0 ? 0 : 1;
    debt = debt > count ? debt - count : 0;
  }
}
