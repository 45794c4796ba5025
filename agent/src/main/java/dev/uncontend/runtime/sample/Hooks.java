package dev.uncontend.runtime.sample;

import jdk.internal.vm.annotation.ForceInline;

/**
 * What the sampling advice calls. This is the hot path: it allocates nothing, takes no lock, and
 * writes only to the calling thread's own cache line.
 *
 * <p>A memory word is named by a {@code target} and a {@code part}: an atomic and 0, an atomic
 * array and an index, or the holder of an updater's field and that field's offset.
 */
public final class Hooks {
  private Hooks() {}

  /** After a write, which includes a compare-and-set that succeeded. */
  @ForceInline
  public static void wrote(Object atomic, Object target, long part) {
    if (target == Probe.watched) {
      Probe.touch(target, part, Probe.WRITE);
    }
    int countdown = Countdowns.ofThisThread();
    if (Countdowns.runsOut(countdown)) {
      Sampler.tick(countdown, atomic, target, part, false);
    }
  }

  /** After a compare-and-set. Failures have their own countdown, so that rare ones are counted. */
  @ForceInline
  public static void compared(Object atomic, Object target, long part, boolean succeeded) {
    if (target == Probe.watched) {
      Probe.touch(target, part, succeeded ? Probe.WRITE : Probe.FAILURE);
    }
    int countdown = Countdowns.ofThisThread() + (succeeded ? 0 : Countdowns.FAILURES);
    if (Countdowns.runsOut(countdown)) {
      Sampler.tick(countdown, atomic, target, part, !succeeded);
    }
  }

  /** Before a read, so that no stack is ever walked between a read and its compare-and-set. */
  @ForceInline
  public static void reading(Object target, long part) {
    if (target == Probe.watched) {
      Probe.touch(target, part, Probe.READ);
    }
  }
}
