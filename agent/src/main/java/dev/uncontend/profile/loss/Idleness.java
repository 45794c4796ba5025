package dev.uncontend.profile.loss;

import dev.uncontend.profile.explain.WorkCall;

/**
 * Tells whether a lock or a queue is written only by threads that wait for work, time out, and wait
 * again. They take turns on its cache line, but no work is held up by that.
 */
final class Idleness {
  /** This is low because a timed poll also writes to take and release the queue's lock. */
  private static final double MIN_WAITING_SHARE = 0.1;

  /** A queue through which work flows has at least as many offers as waits. */
  private static final double MAX_GIVING_SHARE = 0.05;

  /** At each stack, the earlier ones keep this much of their weight. */
  private static final double DECAY = 0.95;

  private double all;
  private double waiting;
  private double giving;

  /** Records one stack. Contention brings many stacks, so it soon outweighs any idle period. */
  void add(WorkCall call) {
    all = DECAY * all + 1;
    waiting = DECAY * waiting + (call == WorkCall.WAITS ? 1 : 0);
    giving = DECAY * giving + (call == WorkCall.GIVES ? 1 : 0);
  }

  boolean isIdle() {
    return waiting > MIN_WAITING_SHARE * all && giving < MAX_GIVING_SHARE * all;
  }
}
