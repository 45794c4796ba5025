package dev.uncontend.profile.sample.runtime;

import dev.uncontend.profile.sample.runtime.invoke.RareBranch;
import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Decides when the hooks do anything at all. While the sampling window is closed, a hook is one
 * load and a branch.
 *
 * <pre>
 *   closed ...... | recovery | counted | closed ......
 * </pre>
 *
 * <p>A timer opens the window, and a worker's own tick closes it. The operations of the counted
 * part are scaled up to stand for the time since the previous window. The first part is not
 * counted, because the timer's thread has just taken a core from a worker.
 *
 * <p>Any thread may call any method, and none allocates. A race costs at worst the counts of one
 * window.
 */
public final class Window {
  private static final long FOREVER = Long.MAX_VALUE / 4;

  /**
   * Every hook reads this. The atomic operation next to it keeps the JIT from hoisting the read.
   */
  private static boolean open;

  private static volatile long countedFrom = System.nanoTime();
  private static volatile long countedUntil = System.nanoTime();
  private static volatile double scale = 1;
  private static volatile boolean isBrief;
  private static long closedAt;
  private static long closedNanos;

  /** An array keeps this off the cache line that every hook reads. A race may lose an update. */
  private static final double[] WRITES = new double[1];

  private Window() {}

  @ForceInline
  static boolean isOpen() {
    return RareBranch.of(open);
  }

  /**
   * Opens the window until {@link #openBriefly} or {@link #close}, and counts each operation once.
   */
  public static void openIndefinitely(long now) {
    isBrief = false;
    // The window starts in the past, so that a tick which read the clock earlier still counts.
    open(now, now - FOREVER, 2 * FOREVER, 1);
  }

  /** Opens a window whose operations stand for all those in the {@code gapNanos} since the last. */
  public static void openBriefly(long now, long gapNanos) {
    // If the window has been open throughout, those operations have been counted already.
    double newScale = isBrief ? (double) gapNanos / Tuning.WINDOW_NANOS : 0;
    isBrief = true;
    open(now, now + Tuning.RECOVERY_NANOS, Tuning.WINDOW_NANOS, newScale);
  }

  private static void open(long now, long from, long length, double newScale) {
    countedFrom = from;
    countedUntil = from + length;
    scale = newScale;
    if (!open) {
      closedNanos += Math.max(0, now - closedAt);
      open = true;
    }
  }

  /** Closes the window, and counts nothing until it is opened again. */
  public static void close(long now) {
    countedUntil = now;
    closedAt = now;
    open = false;
  }

  /**
   * Stops counting for the length of a tick. During a tick its own thread writes nothing and the
   * other threads run faster than usual, so scaling that time up would distort the counts.
   *
   * @return what to pass to {@link #resume}. If that is never called, the next window ends the
   *     pause.
   */
  static long pause(long now) {
    long remaining = countedUntil - now;
    if (!isBrief || remaining <= 0) {
      return 0;
    }
    countedFrom = now + FOREVER;
    return remaining;
  }

  /** Resumes counting at {@code from}, for what remained of a paused window. */
  static void resume(long remainingNanos, long from) {
    if (remainingNanos > 0 && isBrief) {
      countedUntil = from + remainingNanos;
      countedFrom = from;
    }
  }

  /**
   * Undoes a close that raced with the start of a probe, after which the probe would log reads but
   * no writes.
   */
  static void reopenForProbe() {
    if (!open) {
      open = true;
    }
  }

  /** An estimate of all atomic writes so far. */
  public static double writes() {
    return WRITES[0];
  }

  static void addWrites(double writes) {
    WRITES[0] += writes;
  }

  /**
   * The number of operations that one at this time stands for; 0 if it is not counted. It closes
   * the window if its time is up and no probe needs it.
   */
  @DontInline
  static double scaleAt(long now) {
    if (now - countedFrom < 0) {
      return 0;
    }
    if (now - countedUntil <= 0) {
      return scale;
    }
    Probe.closeIfStale(now);
    if (Probe.isFree(now)) {
      closedAt = now;
      open = false;

      JdkInternals.fullFence();
      if (now - countedUntil <= 0 || !Probe.isFree(now)) {
        // Another thread has opened it meanwhile, or has begun a probe.
        open = true;
      }
    }
    return 0;
  }

  /** A clock that stands still while the window is closed. */
  static long openNanos(long now) {
    return now - closedNanos;
  }
}
