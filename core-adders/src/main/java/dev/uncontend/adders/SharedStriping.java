package dev.uncontend.adders;

import dev.uncontend.adders.exact.Spread;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The striping under all four statistics classes. Values are 64 raw bits, which a subclass gives a
 * meaning through {@link #combine}.
 *
 * <p>Updates go to the base until a compare-and-set on it fails. From then on they go to a table of
 * {@link SharedCell}s, each made when a thread first lands on its slot. A thread that collides
 * moves to another slot. If it keeps colliding it doubles the table, until every core can have a
 * cell.
 *
 * <p>A published table never changes: adding a cell or doubling swaps in a copy that holds the same
 * cells. So there is no lock, and an update through a stale table still counts.
 */
abstract class SharedStriping extends Number {
  private static final long serialVersionUID = 1L;
  private static final int FIRST_TABLE_LENGTH = 2;
  private static final long[] SALTS = Spread.newSalts();
  private static final VarHandle BASE = Fields.handle(MethodHandles.lookup(), "base", long.class);
  private static final VarHandle TABLE =
      Fields.handle(MethodHandles.lookup(), "table", long[][].class);

  private transient volatile long base;
  private transient volatile long @Nullable [] @Nullable [] table;
  private transient int cores;

  SharedStriping(long identity, int cores) {
    this.base = identity;
    this.cores = cores;
  }

  abstract long combine(long left, long right);

  /** Called after each write to the base. */
  void wroteBase() {}

  /** Called after an update by {@code x} has left {@code value} in an existing cell. */
  void wroteCell(long[] cell, long x, long value) {}

  final void update(long x) {
    long[][] cells = table;
    if (cells == null) {
      if (!tryUpdateBase(x)) {
        updateSlowly(x, false);
      }
    } else {
      long[] cell = cells[slot(cells)];
      if (cell == null || !tryUpdate(cell, x)) {
        updateSlowly(x, cell != null);
      }
    }
  }

  private void updateSlowly(long x, boolean hasCollided) {
    boolean collided = hasCollided;
    while (true) {
      if (collided) {
        Spread.move(SALTS, Thread.currentThread().getId());
      }
      long[][] cells = leaveBase();
      int slot = slot(cells);
      long[] cell = cells[slot];
      if (cell == null) {
        long[][] copy = cells.clone();
        copy[slot] = SharedCell.create(x);
        if (TABLE.compareAndSet(this, cells, copy)) {
          return;
        }
      } else if (tryUpdate(cell, x)) {
        return;
      } else {
        if (collided && cells.length < cores) {
          TABLE.compareAndSet(this, cells, Arrays.copyOf(cells, 2 * cells.length));
        }
        collided = true;
      }
    }
  }

  /** An update that changes nothing, as most do under {@code max}, writes nothing. */
  private boolean tryUpdate(long[] cell, long x) {
    long current = SharedCell.get(cell);
    long next = combine(current, x);
    if (next != current) {
      if (!SharedCell.compareAndSet(cell, current, next)) {
        return false;
      }
      wroteCell(cell, x, next);
    }
    return true;
  }

  private boolean tryUpdateBase(long x) {
    long current = base;
    long next = combine(current, x);
    if (next != current) {
      if (!BASE.compareAndSet(this, current, next)) {
        return false;
      }
      wroteBase();
    }
    return true;
  }

  private static int slot(long[][] cells) {
    return Spread.index(SALTS, Thread.currentThread().getId()) & (cells.length - 1);
  }

  final boolean hasLeftBase() {
    return table != null;
  }

  /** Sends all later updates to cells, and returns their table. */
  final long[][] leaveBase() {
    long[][] cells = table;
    while (cells == null) {
      TABLE.compareAndSet(this, (long[][]) null, new long[FIRST_TABLE_LENGTH][]);
      cells = table;
    }
    return cells;
  }

  /** Combines the base and every shared cell. */
  final long readShared() {
    long result = base;
    long[][] cells = table;
    if (cells != null) {
      for (long[] cell : cells) {
        if (cell != null) {
          result = combine(result, SharedCell.get(cell));
        }
      }
    }
    return result;
  }

  /** Like {@link #readShared}, but swaps each part for the identity, so that no update is lost. */
  final long takeShared(long identity) {
    long result = takeBase(identity);
    long[][] cells = table;
    if (cells != null) {
      for (long[] cell : cells) {
        if (cell != null) {
          result = combine(result, SharedCell.getAndSet(cell, identity));
        }
      }
    }
    return result;
  }

  /** Like {@link #takeShared}, but never calls {@link #combine}. */
  final void resetShared(long identity) {
    base = identity;
    long[][] cells = table;
    if (cells != null) {
      for (long[] cell : cells) {
        if (cell != null) {
          SharedCell.getAndSet(cell, identity);
        }
      }
    }
  }

  final long takeBase(long identity) {
    return (long) BASE.getAndSet(this, identity);
  }

  /** Returns the whole value. */
  long read() {
    return readShared();
  }

  final int cores() {
    return cores;
  }

  /** Writes the value alone: cells belong to this process and its threads. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeLong(read());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    base = in.readLong();
    cores = Cores.AVAILABLE;
  }
}
