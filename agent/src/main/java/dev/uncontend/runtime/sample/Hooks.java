package dev.uncontend.runtime.sample;

import jdk.internal.vm.annotation.ForceInline;

/**
 * What the sampling advice calls. This is the hot path: it allocates nothing, takes no lock, and
 * writes only to the calling thread's own cache line.
 *
 * <p>A memory word is named by a {@code target} and a {@code part}: an atomic and 0, an array and
 * an index, or the holder of a field and that field's offset.
 */
public final class Hooks {
  private Hooks() {}

  /** After a write, which includes a compare-and-set that succeeded. */
  @ForceInline
  public static void wrote(Object atomic, Object target, long part) {
    touch(target, part, Probe.WRITE);
    count(atomic, target, part, Probe.WRITE);
  }

  /** After a compare-and-set. Failures have their own countdown, so that rare ones are counted. */
  @ForceInline
  public static void compared(Object atomic, Object target, long part, boolean succeeded) {
    touch(target, part, succeeded ? Probe.WRITE : Probe.FAILURE);
    int countdown = Countdowns.ofThisThread() + (succeeded ? 0 : Countdowns.FAILURES);
    if (Countdowns.runsOut(countdown)) {
      Sampler.tick(countdown, atomic, target, part, succeeded ? Probe.WRITE : Probe.FAILURE);
    }
  }

  /**
   * Before a synchronizer's compare-and-set, which is counted here. After it has succeeded the lock
   * is taken but has no owner yet, so a stack walk that needed that lock would wait for itself.
   */
  @ForceInline
  public static void attempting(Object synchronizer) {
    count(synchronizer, synchronizer, 0, Probe.WRITE);
  }

  /** After a synchronizer's compare-and-set. */
  @ForceInline
  public static void attempted(Object synchronizer, boolean succeeded) {
    if (succeeded) {
      touch(synchronizer, 0, Probe.WRITE);
    } else {
      compared(synchronizer, synchronizer, 0, false);
    }
  }

  /** In place of a write that would have changed nothing. */
  @ForceInline
  public static void skipped(Object atomic, Object target, long part) {
    touch(target, part, Probe.SKIP);
    count(atomic, target, part, Probe.SKIP);
  }

  /** Before a read, so that no stack is ever walked between a read and its compare-and-set. */
  @ForceInline
  public static void reading(Object target, long part) {
    touch(target, part, Probe.READ);
  }

  @ForceInline
  private static void touch(Object target, long part, int kind) {
    if (Probe.open != null) {
      Probe.touch(target, part, kind);
    }
  }

  @ForceInline
  private static void count(Object atomic, Object target, long part, int kind) {
    int countdown = Countdowns.ofThisThread();
    if (Countdowns.runsOut(countdown)) {
      Sampler.tick(countdown, atomic, target, part, kind);
    }
  }
}
