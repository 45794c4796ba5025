package dev.uncontend.profile.waits;

import dev.uncontend.profile.sample.runtime.StackBudget;
import dev.uncontend.profile.sample.runtime.Tuning;
import dev.uncontend.profile.waits.WaitSample.State;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a waiting thread's stack is taken. As with writes, stacks are taken in proportion to
 * the loss that they stand for, and each carries the time since the previous one of its state.
 *
 * <p>A short wait is mostly spent spinning, which reads as running. So each stack of a waiter earns
 * a few of running threads that have waited lately, unless waits are rare. Most time in {@code
 * Object.wait} is no loss, so it gets only a few stacks a second.
 */
final class WaitPolicy {
  /** For how long after its last wait a thread, and the whole JVM, counts as contending. */
  static final long MEMORY_NANOS = 2_000_000_000;

  /** A stack may stop other threads, so it is followed by a rest of so many times its length. */
  private static final long REST_FACTOR = 50;

  /** Stacks may get so far ahead of those rests, which is enough to name a short burst. */
  private static final long MOST_LEAD_NANOS = 2_000_000_000;

  private static final int RUNNING_STACKS_PER_WAITER = 6;

  /** With fewer threads waiting, spinning is too rare for a few stacks to measure it. */
  private static final double LEAST_WAITERS_FOR_RUNNING_STACKS = 0.1;

  private final Map<State, Unexplained> unexplained = new EnumMap<>(State.class);
  private final StackBudget budget;
  private final StackBudget forObjectWaits;

  // The time of the recent polls, and that of their blocked and parked threads. Both decay.
  private double recentNanos;
  private double recentlyWaitedNanos;

  private long restedAt;
  private long lastWaitAt;
  private int runningStacksOwed;
  private boolean lastWereRunning;

  /**
   * The threads' time in one state for which no stack stands yet, and the polls that it rests on.
   */
  static final class Unexplained {
    double nanos;
    int polls;
  }

  WaitPolicy(long now) {
    budget = new StackBudget(Tuning.LOSS_PER_STACK_NANOS, Tuning.LOSS_PER_STACK_NANOS, now);
    forObjectWaits = new StackBudget(Tuning.LISTING_GAP_NANOS, Tuning.LOSS_PER_STACK_NANOS, now);
    restedAt = now;
    lastWaitAt = now - MEMORY_NANOS;
  }

  /**
   * Takes in a poll that stands for so much time.
   *
   * @param threads for each state, the number of threads that the poll found in it
   * @return the state whose threads are now to give stacks, or null
   */
  @Nullable State polled(Map<State, Integer> threads, long nanos, long now) {
    if (now - lastWaitAt >= MEMORY_NANOS) {
      unexplained.clear();
      recentNanos = 0;
      recentlyWaitedNanos = 0;
    }
    State due = null;
    double most = 1;
    for (State state : State.values()) {
      int count = threads.getOrDefault(state, 0);
      Unexplained time = unexplained(state);
      time.nanos += (double) nanos * count;
      time.polls += Math.min(1, count);
      if (state != State.RUNNING && count > 0) {
        lastWaitAt = now;
        double earned = time.nanos / budgetOf(state).quantum(now);
        due = earned >= most ? state : due;
        most = Math.max(most, earned);
      }
    }
    if (averageWaiters(threads, nanos) < LEAST_WAITERS_FOR_RUNNING_STACKS) {
      runningStacksOwed = 0;
      unexplained.remove(State.RUNNING);
    }
    // The stacks of waiters name the locks, so half of the lead is kept for them.
    if (restedAt - now > MOST_LEAD_NANOS / 2) {
      return restedAt - now > MOST_LEAD_NANOS ? null : due;
    }
    // They are taken whatever this poll found, or running threads would mostly be the holders.
    boolean runningAreDue = runningStacksOwed > 0 && threads.getOrDefault(State.RUNNING, 0) > 0;
    return runningAreDue && (due == null || !lastWereRunning) ? State.RUNNING : due;
  }

  /** Takes a poll into the moving average of the blocked and parked threads, and returns that. */
  private double averageWaiters(Map<State, Integer> threads, long nanos) {
    int waiters = threads.getOrDefault(State.BLOCKED, 0) + threads.getOrDefault(State.PARKED, 0);
    double decay = Math.exp((double) -nanos / MEMORY_NANOS);
    recentNanos = decay * recentNanos + (double) nanos;
    recentlyWaitedNanos = decay * recentlyWaitedNanos + (double) nanos * waiters;
    return recentlyWaitedNanos / recentNanos;
  }

  private Unexplained unexplained(State state) {
    if (!unexplained.containsKey(state)) {
      unexplained.put(state, new Unexplained());
    }
    return Objects.requireNonNull(unexplained.get(state));
  }

  /** The number of stacks that the unexplained time of this state has earned, and at least one. */
  int stacksEarned(State state, long now) {
    return Math.max(
        1,
        state == State.RUNNING
            ? runningStacksOwed
            : (int) (unexplained(state).nanos / budgetOf(state).quantum(now)));
  }

  /**
   * Takes out the time that so many stacks of a state stand for. That is all of it, except that the
   * stacks which running threads still owe get equal parts.
   */
  Unexplained explain(State state, int count) {
    Unexplained all = unexplained(state);
    Unexplained part = new Unexplained();
    boolean isShared = state == State.RUNNING && runningStacksOwed > count;
    part.nanos = isShared ? all.nanos * count / runningStacksOwed : all.nanos;
    part.polls = all.polls;
    all.nanos -= part.nanos;
    all.polls = 0;
    return part;
  }

  /** Enters stacks that were taken together, of which some showed their thread at a lock. */
  void tookStacks(State state, int count, int atLocks, long tookNanos, long now) {
    for (int i = 0; i < count; i++) {
      budgetOf(state).charge(0, now);
    }
    restedAt = now + Math.max(0, restedAt - now) + REST_FACTOR * tookNanos;
    lastWereRunning = state == State.RUNNING;
    int stillOwed = runningStacksOwed - (lastWereRunning ? count : 0);
    runningStacksOwed = Math.max(stillOwed, RUNNING_STACKS_PER_WAITER * atLocks);
  }

  private StackBudget budgetOf(State state) {
    return state == State.WAITING ? forObjectWaits : budget;
  }
}
