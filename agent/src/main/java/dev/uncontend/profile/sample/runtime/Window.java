package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/**
 * Decides when the hooks do anything at all. While the sampling window is closed, a hook is one
 * load and a branch.
 *
 * <pre>
 *   closed ...... | lead | counted | held open, if there is a reason ... | closed ......
 *   scale:           0     gap/length            1
 * </pre>
 *
 * <p>A timer opens the window, and a worker's own tick closes it. The operations of the counted
 * part are scaled up to stand for the gap before it. The lead is not counted, since the timer's
 * thread has just taken a core from a worker.
 *
 * <p>Any thread may call any method, and none allocates. A race costs at worst the counts of one
 * window.
 */
public final class Window {
  /** A hold that never ends. */
  public static final long FOR_GOOD = Long.MAX_VALUE / 4;

  static final long LEAD_NANOS = 50_000;
  static final long COUNTED_NANOS = 200_000;

  private static final long OVERDUE_HOLD_NANOS = 5_000_000;

  /** A tick takes as long as so many calls of a hook. */
  private static final int CALLS_PER_TICK = 30;

  /** A longer gap means that the JVM was paused, and the application did not run in it either. */
  private static final long LONGEST_GAP_NANOS = 60_000_000;

  /**
   * Every hook reads this. The atomic operation next to it keeps the JIT from hoisting the read.
   */
  private static boolean open;

  /**
   * Until this is set the window is open, and {@link #open} is not tested. That test's profile thus
   * comes from the short windows alone, and the JIT moves the call behind it off the hot path. Once
   * it is set, the JIT folds it away.
   */
  @Stable private static boolean isPastFirst;

  private static volatile long countedFrom = System.nanoTime();
  private static volatile double countedScale = 1;
  private static volatile long heldUntil = System.nanoTime();
  private static volatile long timerDueAt = System.nanoTime() + FOR_GOOD;
  private static long closedAt;
  private static long closedNanos;

  /** See {@link #work}. Updates race, which only blurs a rate. */
  private static double work;

  private Window() {}

  @ForceInline
  static boolean isOpen() {
    return !isPastFirst || open;
  }

  /** Forgets earlier windows and holds, and opens for so long. */
  public static void reset(long now, long holdNanos) {
    countedScale = 1;
    countedFrom = now - COUNTED_NANOS;
    heldUntil = now + holdNanos;
    timerDueAt = now + FOR_GOOD;
    open = true;
  }

  /** Says when the timer will next open a window. Past that time, an open one does not close. */
  public static void expectTimerAt(long nanoTime) {
    timerDueAt = nanoTime;
  }

  /** Opens a window unless one is open, and keeps it open for at least so long. */
  public static void open(long now, long holdNanos) {
    long gap = now - end();
    if (gap > 0) {
      closedNanos += open ? 0 : now - closedAt;
      long uncounted = Math.min(LONGEST_GAP_NANOS, gap + LEAD_NANOS);
      countedScale = 1 + (double) uncounted / COUNTED_NANOS;
      countedFrom = now + LEAD_NANOS;
    }
    if (now + holdNanos - heldUntil > 0) {
      heldUntil = now + holdNanos;
    }
    open = true;
  }

  /**
   * Undoes a close at a window's end, for a probe that has just begun: it would otherwise log reads
   * and no writes. Nothing more is counted, and the first tick after the probe closes it again.
   */
  static void reopenForProbe(long now) {
    if (!open && now - end() > 0) {
      closedNanos += Math.max(0, now - closedAt);
      open = true;
    }
  }

  /** Closes the window until {@link #open} or {@link #reset}. */
  public static void close() {
    open = false;
    isPastFirst = true;
  }

  /** What a window that never closed would have cost so far, in calls of a hook. */
  public static double work() {
    return work;
  }

  /**
   * Enters a tick, and closes the window if its time is up and no probe needs it.
   *
   * @return the operations that the tick stands for, gaps included; 0 if it is not counted
   */
  @DontInline
  static double count(long tickOperations, long now) {
    long age = now - countedFrom;
    if (age > COUNTED_NANOS && now - timerDueAt > 0 && now - heldUntil > 0) {
      // The timer is waiting for a core, so nobody would open the window again.
      heldUntil = now + OVERDUE_HOLD_NANOS;
    }
    double scale = age < 0 ? 0 : age <= COUNTED_NANOS ? countedScale : now - heldUntil <= 0 ? 1 : 0;
    if (scale == 0 && age > 0 && Probe.isFree(now)) {
      closedAt = now;
      close();
      JdkInternals.fullFence();
      if (now - end() <= 0 || !Probe.isFree(now)) {
        // Another thread has opened it meanwhile, or has begun a probe.
        open = true;
      }
    }
    work += scale * (double) (tickOperations + CALLS_PER_TICK);
    return scale * (double) tickOperations;
  }

  /** A clock that stands still while the window is closed. */
  static long openNanos(long now) {
    return now - closedNanos;
  }

  private static long end() {
    long countedUntil = countedFrom + COUNTED_NANOS;
    long held = heldUntil;
    return held - countedUntil > 0 ? held : countedUntil;
  }
}
