package dev.uncontend.profile.loss;

import dev.uncontend.profile.decode.WorkCall;

/**
 * Tells whether a lock or a queue is written only by threads that wait for work, time out, and wait
 * again. They take turns on its cache line, but no work is held up by that.
 */
final class Idleness {
  /** The other writes of a poll take and release the queue's lock. */
  private static final double LEAST_WAITING_SHARE = 0.2;

  /** Where work flows, there is about as much giving as waiting, or more. */
  private static final double MOST_GIVING_SHARE = 0.05;

  /** One slice may have only a few samples, so earlier ones keep this much of their weight. */
  private static final double MEMORY = 0.8;

  private double all;
  private double waiting;
  private double giving;

  void add(WorkCall call, double operations) {
    all += operations;
    waiting += call == WorkCall.WAITS ? operations : 0;
    giving += call == WorkCall.GIVES ? operations : 0;
  }

  boolean isIdle() {
    return waiting > LEAST_WAITING_SHARE * all && giving < MOST_GIVING_SHARE * all;
  }

  void endSlice() {
    all *= MEMORY;
    waiting *= MEMORY;
    giving *= MEMORY;
  }
}
