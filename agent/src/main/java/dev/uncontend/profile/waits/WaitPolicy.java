package dev.uncontend.profile.waits;

import dev.uncontend.profile.sample.runtime.StackBudget;
import dev.uncontend.profile.sample.runtime.Tuning;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a waiting thread's stack is taken. As with writes, stacks are taken in proportion to
 * the loss that they stand for, and each carries the time since the previous one of its state.
 *
 * <p>A short wait is mostly spent spinning, during which the thread reads as running. So for each
 * stack of a waiter, a few stacks are taken of running threads that have waited lately, unless
 * waits are rare. Most time in {@code Object.wait} is no loss, so that state gets only a few stacks
 * a second.
 */
final class WaitPolicy {
  /** For how long after its last wait a thread, and the whole JVM, counts as contending. */
  static final long MEMORY_NANOS = 2_000_000_000;

  /** Taking a stack may pause other threads. This ratio keeps such pauses to 2% of the time. */
  private static final long RUN_TIME_PER_PAUSE = 50;

  /** Pauses may run this far ahead of that ratio, which is enough to name a short burst. */
  private static final long MAX_PAUSE_DEBT_NANOS = 2_000_000_000;

  private static final int RUNNING_STACKS_PER_WAITER = 6;

  /** With fewer threads waiting, spinning is too rare for a few stacks to measure it. */
  private static final double MIN_WAITERS_FOR_RUNNING_STACKS = 0.1;

  private final Map<WaitState, PendingTime> pending = new EnumMap<>(WaitState.class);
  private final StackBudget budget;
  private final StackBudget forObjectWaits;

  // Exponentially decaying sums of the elapsed time, and of the time blocked or parked.
  private double recentNanos;
  private double recentlyWaitedNanos;

  private long pausesPaidUntil;
  private long lastWaitAt;
  private int runningStacksOwed;
  private boolean lastWereRunning;

  /** The threads' time in one state that no stack stands for yet, and the polls that saw it. */
  static final class PendingTime {
    double nanos;
    int polls;
  }

  WaitPolicy(long now) {
    budget = new StackBudget(Tuning.LOSS_PER_STACK_NANOS, Tuning.LOSS_PER_STACK_NANOS, now);
    forObjectWaits = new StackBudget(Tuning.LISTING_GAP_NANOS, Tuning.LOSS_PER_STACK_NANOS, now);
    pausesPaidUntil = now;
    lastWaitAt = now - MEMORY_NANOS;
    forgetPendingTime();
  }

  private void forgetPendingTime() {
    for (WaitState state : WaitState.values()) {
      pending.put(state, new PendingTime());
    }
    recentNanos = 0;
    recentlyWaitedNanos = 0;
  }

  /**
   * Records a poll that stands for {@code nanos} of time.
   *
   * @param threads for each state, the number of threads that the poll found in it
   * @return the state from whose threads stacks are to be taken now, or null
   */
  @Nullable WaitState polled(Map<WaitState, Integer> threads, long nanos, long now) {
    if (now - lastWaitAt >= MEMORY_NANOS) {
      forgetPendingTime();
    }
    WaitState due = null;
    double mostEarned = 1;
    for (WaitState state : WaitState.values()) {
      int count = threads.getOrDefault(state, 0);
      PendingTime time = pendingOf(state);
      time.nanos += (double) nanos * count;
      time.polls += Math.min(1, count);
      if (state != WaitState.RUNNING && count > 0) {
        lastWaitAt = now;
        double earned = time.nanos / budgetOf(state).quantum(now);
        due = earned >= mostEarned ? state : due;
        mostEarned = Math.max(mostEarned, earned);
      }
    }
    if (averageWaiters(threads, nanos) < MIN_WAITERS_FOR_RUNNING_STACKS) {
      runningStacksOwed = 0;
      pending.put(WaitState.RUNNING, new PendingTime());
    }
    // The stacks of waiters name the locks, so half of the allowed debt is reserved for them.
    if (pausesPaidUntil - now > MAX_PAUSE_DEBT_NANOS / 2) {
      return pausesPaidUntil - now > MAX_PAUSE_DEBT_NANOS ? null : due;
    }
    // Stacks of running threads are taken even if this poll found no waiter. Otherwise they would
    // mostly show the lock's holder.
    boolean runningAreDue = runningStacksOwed > 0 && threads.getOrDefault(WaitState.RUNNING, 0) > 0;
    return runningAreDue && (due == null || !lastWereRunning) ? WaitState.RUNNING : due;
  }

  /** Updates and returns the moving average of the number of blocked and parked threads. */
  private double averageWaiters(Map<WaitState, Integer> threads, long nanos) {
    int waiters =
        threads.getOrDefault(WaitState.BLOCKED, 0) + threads.getOrDefault(WaitState.PARKED, 0);
    double decay = Math.exp((double) -nanos / MEMORY_NANOS);
    recentNanos = decay * recentNanos + (double) nanos;
    recentlyWaitedNanos = decay * recentlyWaitedNanos + (double) nanos * waiters;
    return recentlyWaitedNanos / recentNanos;
  }

  /** The number of stacks that the pending time of this state has earned, and at least one. */
  int stacksEarned(WaitState state, long now) {
    return Math.max(
        1,
        state == WaitState.RUNNING
            ? runningStacksOwed
            : (int) (pendingOf(state).nanos / budgetOf(state).quantum(now)));
  }

  /**
   * Removes and returns the time that {@code count} stacks of a state stand for. That is all its
   * pending time, except that an equal part is left for each stack of a running thread that is
   * still due.
   */
  PendingTime takeTime(WaitState state, int count) {
    PendingTime all = pendingOf(state);
    PendingTime part = new PendingTime();
    boolean isShared = state == WaitState.RUNNING && runningStacksOwed > count;
    part.nanos = isShared ? all.nanos * count / runningStacksOwed : all.nanos;
    part.polls = all.polls;
    all.nanos -= part.nanos;
    all.polls = 0;
    return part;
  }

  /** Charges for stacks that were taken together, in a pause of {@code tookNanos}. */
  void tookStacks(WaitState state, int count, long tookNanos, long now) {
    for (int i = 0; i < count; i++) {
      budgetOf(state).charge(0, now);
    }
    pausesPaidUntil = now + Math.max(0, pausesPaidUntil - now) + RUN_TIME_PER_PAUSE * tookNanos;
    lastWereRunning = state == WaitState.RUNNING;
    int stillOwed = runningStacksOwed - (lastWereRunning ? count : 0);
    runningStacksOwed =
        Math.max(stillOwed, state.isAtLock() ? RUNNING_STACKS_PER_WAITER * count : 0);
  }

  private PendingTime pendingOf(WaitState state) {
    return Objects.requireNonNull(pending.get(state));
  }

  private StackBudget budgetOf(WaitState state) {
    return state == WaitState.WAITING ? forObjectWaits : budget;
  }
}
