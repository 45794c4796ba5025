package dev.uncontend.profile.waits;

/**
 * Decides when a stack may be taken. That needs a safepoint, which stops the whole application. So
 * none is taken for a rare wait, and all together take a small part of the waiting that they
 * explain.
 */
final class StackBudget {
  private static final double SHARE_OF_WAITING = 0.1;
  private static final double MOST_SHARE_OF_THE_CLOCK = 0.02;

  /** Enough to name a short burst. */
  private static final double MOST_CREDIT_NANOS = 40e6;

  private static final double DECAY_NANOS = 1e9;
  private static final double LEAST_RECENT_POLLS = 2.5;

  /** A frame adds some 5 microseconds to a pause, and the JVM takes each stack whole. */
  private static final int FRAMES_PER_PAUSE = 800;

  private static final int MOST_THREADS_PER_PAUSE = 6;

  private double creditNanos = MOST_CREDIT_NANOS;

  /** The frames of the deepest stack lately. Until one is known, a pause takes one thread. */
  private int deepest = FRAMES_PER_PAUSE;

  private boolean isDepthKnown;

  /** Earned by waits, and granted no faster than the clock allows. */
  private double owedNanos;

  /** The polls that found a waiter, each counting for less as it ages. */
  private double recentPolls;

  /** Takes in a poll that stands for so much time. */
  void polled(double nanos, int waiters) {
    recentPolls = recentPolls * Math.exp(-nanos / DECAY_NANOS) + Math.min(1, waiters);
    owedNanos = Math.min(MOST_CREDIT_NANOS, owedNanos + SHARE_OF_WAITING * nanos * waiters);
    double granted = Math.min(owedNanos, MOST_SHARE_OF_THE_CLOCK * nanos);
    owedNanos -= granted;
    creditNanos = Math.min(MOST_CREDIT_NANOS, creditNanos + granted);
  }

  boolean allowsStack() {
    return recentPolls >= LEAST_RECENT_POLLS && creditNanos > 0;
  }

  int threadsPerPause() {
    return Math.max(1, Math.min(MOST_THREADS_PER_PAUSE, FRAMES_PER_PAUSE / Math.max(1, deepest)));
  }

  void spent(long nanos, int deepestStack) {
    creditNanos -= (double) nanos;
    deepest = isDepthKnown ? Math.max(deepestStack, deepest * 7 / 8) : deepestStack;
    isDepthKnown = true;
  }
}
