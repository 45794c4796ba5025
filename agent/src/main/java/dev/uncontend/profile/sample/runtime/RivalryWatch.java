package dev.uncontend.profile.sample.runtime;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Notices from ticks and probes alone, with no stack walk, that threads have begun to fight over a
 * cache line. It then holds the window open, so that the fight is sampled whole.
 *
 * <p>Races are benign: they lose one look, and another follows within milliseconds.
 */
final class RivalryWatch {
  /** Of a thread's time. Smaller losses are estimated well enough from short windows. */
  private static final double LEAST_LOSS = 0.02;

  private static final double HANDOFF_NANOS = 60;

  /** The weight of the latest look in the moving average of the loss. */
  private static final double SMOOTHING = 0.25;

  private static final long HOLD_NANOS = 100_000_000;
  private static final long CALM_GAP_NANOS = 1_000_000;
  private static final long RIVALRY_GAP_NANOS = 10_000_000;

  private volatile @Nullable Probe probe;
  private volatile long rivalryEndsAt;

  /**
   * The share of a thread's time that is lost if every operation of the pending look is a handoff.
   */
  private double lossIfAllHandedOff;

  private long operationsSinceLook;
  private long lookedAt;
  private long nextLookAt;
  private double loss;

  RivalryWatch(long now) {
    rivalryEndsAt = now;
    nextLookAt = now;
    lookedAt = Window.openNanos(now);
  }

  boolean seesRivalry(long now) {
    return now - rivalryEndsAt < 0;
  }

  /** Whether a tick of so many operations is busy enough, and late enough, for another look. */
  boolean wantsLook(long operations, long now) {
    return lossOf(operations, 1) >= LEAST_LOSS && now - nextLookAt >= 0 && probe == null;
  }

  /** Takes the probe that has just begun at a tick for the next look, unless one is under way. */
  @DontInline
  void look(Probe next, long operations, long now) {
    if (probe != null || next.survey) {
      return;
    }
    nextLookAt = now + (seesRivalry(now) ? RIVALRY_GAP_NANOS : CALM_GAP_NANOS);
    long openNanos = Window.openNanos(now);
    // A thread that works in bursts has large ticks, so the rate of all threads bounds its own.
    double ofTwoThreads =
        (double) operationsSinceLook
            * HANDOFF_NANOS
            / (2.0 * (double) Math.max(Countdowns.TICK_GAP_NANOS, openNanos - lookedAt));
    lossIfAllHandedOff = Math.min(lossOf(operations, 1), ofTwoThreads);
    operationsSinceLook = 0;
    lookedAt = openNanos;

    probe = next;
  }

  /** Takes in a tick, and the latest look if its probe has ended. */
  @DontInline
  void review(long operations, long now) {
    operationsSinceLook += operations;
    Probe ended = probe;
    if (ended != null && ended.finish(now)) {
      probe = null;
      loss += SMOOTHING * (lossIfAllHandedOff * ended.threadChangeShare() - loss);
      holdIf(loss, now);
    }
  }

  /** Takes in another thread's write to the same line, which no probe can show. */
  void sawNeighbour(Neighbour neighbour, long operations, long now) {
    holdIf(SMOOTHING * lossOf(operations, neighbour.share), now);
  }

  private void holdIf(double share, long now) {
    if (share >= LEAST_LOSS) {
      rivalryEndsAt = now + HOLD_NANOS;
      Window.open(now, HOLD_NANOS);
    }
  }

  /** Ticks come at a steady pace, so the size of one gives its thread's rate. */
  private static double lossOf(long operations, double handoffShare) {
    return (double) operations * handoffShare * HANDOFF_NANOS / Countdowns.TICK_GAP_NANOS;
  }
}
