package dev.uncontend.profile.loss;

import dev.uncontend.profile.explain.WorkCall;

/**
 * Tells whether a lock or a queue is written only by threads that wait for work, time out, and wait
 * again. They take turns on its cache line, but no work is held up by that.
 */
final class Idleness {
  /** The other writes of a poll take and release the queue's lock. */
  private static final double MIN_WAITING_SHARE = 0.1;

  /** Where work flows, there is about as much giving as waiting, or more. */
  private static final double MAX_GIVING_SHARE = 0.05;

  /** At each stack, the earlier ones keep this much of their weight. */
  private static final double MEMORY = 0.95;

  private double all;
  private double waiting;
  private double giving;

  /** Takes in a stack. A fight brings many, and so soon outweighs an idle spell of any length. */
  void add(WorkCall call) {
    all = MEMORY * all + 1;
    waiting = MEMORY * waiting + (call == WorkCall.WAITS ? 1 : 0);
    giving = MEMORY * giving + (call == WorkCall.GIVES ? 1 : 0);
  }

  boolean isIdle() {
    return waiting > MIN_WAITING_SHARE * all && giving < MAX_GIVING_SHARE * all;
  }
}
