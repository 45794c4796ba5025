package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.JdkInternals;
import org.jspecify.annotations.Nullable;

/**
 * What the sampler remembers of one memory word, or of the failed compare-and-sets on one. It
 * refers to none of the application's objects. Only the count of unreported operations is atomic.
 * Races on the other fields can only change which ticks are sampled.
 */
public final class TrackedWord {
  final long key;
  final boolean isOfFailures;

  /** Whether it has had a tick since the {@link WordTable} last looked for a word to forget. */
  boolean isRecent;

  /** The operations up to its latest stack; 0 until it has had one. */
  volatile double operationsAtStack;

  /** The operations that its samples have stood for. */
  double reportedOperations;

  /** The part of its next stack that its ticks have earned. */
  double credit;

  /** The share of its operations that followed another thread's; NaN until it has been probed. */
  double handoffShare = Double.NaN;

  long tickedAt;
  long stackAt;
  long probedAt;
  double operationsSinceProbe;

  /** Null until its second tick, which the word of a short-lived object never has. */
  @Nullable Writers writers;

  private final long[] unreported = new long[1];

  TrackedWord(long key, boolean isOfFailures, long now) {
    this.key = key;
    this.isOfFailures = isOfFailures;
    this.tickedAt = now;
    this.probedAt = now - Tuning.PROBE_GAP_NANOS;
  }

  /** Whether the collector has a stack to which it can attribute this word's operations. */
  boolean hasStack() {
    return operationsAtStack > 0;
  }

  void gotStack(long now) {
    stackAt = now;
    operationsAtStack = reportedOperations;
  }

  /** Adds operations, for the next sample to carry. */
  void add(double operations) {
    JdkInternals.getAndAdd(unreported, 0, Math.round(operations));
  }

  boolean hasUnreported() {
    return JdkInternals.getVolatile(unreported, 0) > 0;
  }

  /** Removes and returns the operations that no sample has carried yet. */
  double takeUnreported() {
    long operations;
    do {
      operations = JdkInternals.getVolatile(unreported, 0);
    } while (!JdkInternals.compareAndSet(unreported, 0, operations, 0));

    return (double) operations;
  }

  boolean isShared() {
    Writers known = writers;
    return known != null && known.isShared;
  }
}
