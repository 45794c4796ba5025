package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Words;
import java.lang.StackWalker.StackFrame;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * A log of which threads touched one memory word, in order, for a few dozen operations after a
 * sample. It shows handoffs directly, even on a gauge whose value keeps returning to where it was.
 *
 * <p>One probe is open at a time, and only briefly, so the hot path needs a single test to stay out
 * of it. Opening and closing race benignly: the worst outcome is a probe that logs nothing.
 *
 * <p>A <em>timed</em> probe also measures each add to its own shared counter, which gives the
 * {@link HandoffCost}, and it records the stack of a reader. Both slow the threads down, so a timed
 * probe says nothing about how often handoffs happen.
 */
public final class Probe {
  public static final int WRITE = 1;
  public static final int FAILURE = 2;
  public static final int READ = 3;

  private static final int KIND_BITS = 3;
  private static final int NANOS_BITS = 14;
  private static final long MAX_NANOS = (1 << NANOS_BITS) - 1;

  /** Every read of an atomic number tests this field, and so does every write in a window. */
  static volatile @Nullable Probe open;

  public final boolean isTimed;
  final TrackedWord word;
  private final WeakReference<Object> target;
  final long part;
  private final long openedAt;

  /** The count of claimed entries, then the entries: {@code thread | nanos | kind}. */
  private final long[] log;

  /** For each entry, the word's bits just after it. */
  private final long[] values;

  private final WeakReference<Object> holder;
  private final long offset;
  private final int bytes;

  private final long opener = JdkInternals.threadId();
  private boolean openerIsBack;
  private long lastEarlyThread;
  private volatile StackFrame @Nullable [] reader;

  Probe(TrackedWord word, Object atomic, Object target, long part, boolean isTimed, long now) {
    this.word = word;

    this.holder = new WeakReference<>(Words.holderOf(atomic, target));
    this.offset = Words.offsetOf(atomic, target, part);
    this.bytes = offset < 0 ? 0 : Words.bytesOf(atomic);
    this.target = new WeakReference<>(target);
    this.part = part;
    this.isTimed = isTimed;
    this.openedAt = now;
    this.log = new long[1 + Tuning.PROBE_LENGTH];
    log[0] = 1;
    log[1] = entry(word.isOfFailures ? FAILURE : WRITE, 0);
    this.values = new long[log.length];
    values[1] = value();
  }

  @Nullable Object target() {
    return target.get();
  }

  static boolean isFree(long now) {
    Probe current = open;
    return current == null || now - current.openedAt > Tuning.WINDOW_NANOS;
  }

  void begin() {
    open = this;
    Window.reopenForProbe();
  }

  @DontInline
  static void touch(Object target, long part, int kind) {
    Probe probe = open;
    if (probe != null && probe.part == part && probe.target.get() == target) {
      try {
        probe.record(kind);
      } catch (VirtualMachineError | LinkageError | RuntimeException notTheApplications) {
        // The walk of a reader's stack has failed, so the probe goes without it.
      }
    }
  }

  /**
   * The thread that opened the probe needs a moment to resume, and meanwhile another thread has the
   * word to itself. That thread's repeated operations are skipped, or they would fill the log and
   * hide the contention.
   */
  private boolean isRepeatBeforeOpenerIsBack(long thread) {
    if (thread == opener || System.nanoTime() - openedAt > Tuning.RECOVERY_NANOS) {
      openerIsBack = true;
      return false;
    }
    boolean repeats = thread == lastEarlyThread;
    if (!repeats) {
      lastEarlyThread = thread;
    }
    return repeats;
  }

  @DontInline
  private void record(int kind) {
    if (!openerIsBack && isRepeatBeforeOpenerIsBack(JdkInternals.threadId())) {
      return;
    }
    long start = isTimed ? System.nanoTime() : 0;
    long index = JdkInternals.getAndAdd(log, 0, 1) + 1;
    long nanos = isTimed ? Math.min(MAX_NANOS, System.nanoTime() - start) : 0;
    if (index < log.length) {
      values[(int) index] = value();
      log[(int) index] = entry(kind, nanos);
    }
    if (index >= log.length - 1) {
      close();
    } else if (isTimed && kind == READ) {
      close();
      reader = Frames.topUnlessWalking();
    }
  }

  private long value() {
    Object object = bytes == 0 ? null : holder.get();
    return object == null ? 0 : JdkInternals.getBits(object, offset, bytes);
  }

  private static long entry(int kind, long nanos) {
    return (((JdkInternals.threadId() << NANOS_BITS) | nanos) << KIND_BITS) | kind;
  }

  /** Closes this probe if its time is up, and says whether it is closed. */
  public boolean finish(long now) {
    if (now - openedAt > Tuning.WINDOW_NANOS) {
      close();
      return true;
    }
    return JdkInternals.getVolatile(log, 0) >= log.length;
  }

  private void close() {
    if (open == this) {
      closeAny();
    }
  }

  /** Closes a probe whose log has not filled in time, since an open probe slows every operation. */
  public static void closeIfStale(long now) {
    Probe current = open;
    if (current != null) {
      current.finish(now);
    }
  }

  static void closeAny() {
    open = null;
  }

  /** The number of entries. The first is the sampled operation itself. */
  public int size() {
    return (int) Math.min(log.length - 1, JdkInternals.getVolatile(log, 0));
  }

  /** {@link #WRITE}, {@link #FAILURE}, {@link #READ}, or 0 if its thread has yet to fill it in. */
  public int kind(int entry) {
    return (int) (log[1 + entry] & ((1 << KIND_BITS) - 1));
  }

  /**
   * Whether the word had the same value after both entries. False for a word whose value is not
   * read.
   */
  public boolean hasSameValue(int entry, int other) {
    return bytes != 0 && values[1 + entry] == values[1 + other];
  }

  public long thread(int entry) {
    return log[1 + entry] >>> (KIND_BITS + NANOS_BITS);
  }

  /** In a timed probe, how long it took to claim this entry. */
  public int nanos(int entry) {
    return (int) ((log[1 + entry] >>> KIND_BITS) & MAX_NANOS);
  }

  /** In a timed probe, the top frames of the first thread that read the word. */
  public StackFrame @Nullable [] reader() {
    return reader;
  }

  /**
   * The share of the entries that follow another thread's. A single one counts as none, since one
   * thread may just have taken over from another.
   */
  double threadChangeShare() {
    int size = size();
    int changes = 0;
    for (int entry = 1; entry < size; entry++) {
      changes +=
          kind(entry) != 0 && kind(entry - 1) != 0 && thread(entry) != thread(entry - 1) ? 1 : 0;
    }
    return changes < 2 ? 0 : (double) changes / (size - 1);
  }
}
