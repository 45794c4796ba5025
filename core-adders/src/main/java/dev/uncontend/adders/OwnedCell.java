package dev.uncontend.adders;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A running total that only its owner writes, and which therefore needs no locked instruction.
 *
 * <p>The cell is itself the weak reference to its owner, and is padded with fields and not by an
 * array, because each further pointer or bounds check is a large share of an add. HotSpot lays out
 * fields of one size in the order of their declaration.
 *
 * <pre>
 * | header, owner, its id | padding: 56 bytes | total | padding: 56 bytes | taken |
 * </pre>
 */
public final class OwnedCell extends WeakReference<Thread> {
  /**
   * The owner writes in opaque mode, so that the write is neither torn nor put off until the end of
   * a loop. Adders use the handle directly: a helper method would first run just as an adder turns
   * hot, when the compiler takes it for cold and leaves it out of line for good.
   */
  static final VarHandle TOTAL = Fields.handle(MethodHandles.lookup(), "total", long.class);

  /** Nobody's cell. In empty slots it saves each add a test for null, a tenth of its time. */
  static final OwnedCell VACANT = new OwnedCell(null, -1);

  /** The owner's id if its class is {@link Thread} itself, whose ids are unique; otherwise -1. */
  final long plainThreadId;

  long before0;
  long before1;
  long before2;
  long before3;
  long before4;
  long before5;
  long before6;

  /** The owner reads this directly, and writes it directly until the cell is published. */
  long total;

  long after0;
  long after1;
  long after2;
  long after3;
  long after4;
  long after5;
  long after6;

  /** The total at the last reset, which may not write the total itself. */
  volatile long taken;

  final int slot;

  /** Whether a reset has closed the cell to new adds. */
  volatile boolean closed;

  OwnedCell(@Nullable Thread owner, int slot) {
    super(owner);
    this.plainThreadId = owner != null && owner.getClass() == Thread.class ? owner.getId() : -1;
    this.slot = slot;
  }

  long observe() {
    return (long) TOTAL.getAcquire(this);
  }

  /**
   * Whether a thread other than the caller may still write this cell. If not, the total is final
   * and visible: a thread's last write happens before {@code isAlive} turns false.
   */
  boolean isInUseByAnother() {
    Thread owner = get();
    return owner != null && owner != Thread.currentThread() && owner.isAlive();
  }
}
