package dev.uncontend.profile.waits;

import dev.uncontend.naming.WeakFrame;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.ThreadPeek;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The stacks of a few chosen threads and of their locks' holders, taken at one safepoint. */
final class ThreadDump {
  private static final int MOST_FRAMES = 256;

  private final List<Thread> threads = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();
  private final StackBudget budget;

  private static final class Choice {
    final WaitSample.State state;
    final double weightNanos;
    final int polls;

    /** Where its thread is in the list. */
    final int index;

    /** Whether the next thread in the list holds its lock, or may hold its monitor. */
    boolean hasHolder;

    boolean conditionIsAwaited;
    boolean stayed;

    Choice(WaitSample.State state, double weightNanos, int polls, int index) {
      this.state = state;
      this.weightNanos = weightNanos;
      this.polls = polls;
      this.index = index;
    }
  }

  ThreadDump(StackBudget budget) {
    this.budget = budget;
  }

  /** How many more threads the pause has room for. */
  int room() {
    return Math.max(0, budget.threadsPerPause() - threads.size());
  }

  void add(
      Thread thread,
      WaitSample.State state,
      double weightNanos,
      int polls,
      Thread[] all,
      SplittableRandom random) {
    Choice choice = new Choice(state, weightNanos, polls, threads.size());
    choices.add(choice);
    threads.add(thread);
    choice.conditionIsAwaited =
        state == WaitSample.State.PARKED && Holders.isConditionAwaited(thread, all);
    Thread holder =
        state == WaitSample.State.RUNNING || room() == 0
            ? null
            : state == WaitSample.State.PARKED
                ? Holders.ownerFor(thread)
                : Holders.suspectFor(thread, all, random);
    if (holder != null) {
      choice.hasHolder = true;
      threads.add(holder);
    }
  }

  /** Charges the budget with the pause. A thread that has ended gives no sample. */
  List<WaitSample> take(long now) throws ReflectiveOperationException {
    List<WaitSample> samples = new ArrayList<>();
    if (choices.isEmpty()) {
      return samples;
    }
    ThreadPeek.prepareStacks();
    long start = System.nanoTime();
    StackTraceElement[][] stacks = ThreadPeek.stacksOf(threads.toArray(new Thread[0]));
    long pause = System.nanoTime() - start;
    for (Choice choice : choices) {
      choice.stayed = ThreadStates.of(threads.get(choice.index)) == choice.state;
    }
    int deepest = 0;
    for (StackTraceElement[] stack : stacks) {
      deepest = Math.max(deepest, stack == null ? 0 : stack.length);
    }
    budget.spent(pause, deepest);
    for (Choice choice : choices) {
      StackTraceElement[] stack = stacks[choice.index];
      if (stack != null && stack.length > 0) {
        Thread thread = threads.get(choice.index);
        WaitSample sample =
            new WaitSample(
                choice.state,
                now,
                choice.weightNanos,
                choice.polls,
                JdkInternals.idOf(thread),
                thread.getName(),
                framesOf(stack));
        sample.stayed = choice.stayed;
        StackTraceElement[] holder = choice.hasHolder ? stacks[choice.index + 1] : null;
        if (choice.conditionIsAwaited && Holders.asksQueue(stack)) {
          sample.holder = WaitSample.Holder.IDLE;
        } else if (holder != null && holder.length > 0) {
          judgeHolder(sample, stack[0], holder);
        } else if (choice.state == WaitSample.State.PARKED) {
          sample.holder = WaitSample.Holder.BUSY;
        }
        samples.add(sample);
      }
    }
    return samples;
  }

  private static void judgeHolder(
      WaitSample sample, StackTraceElement asking, StackTraceElement[] holder) {
    boolean isOwner = sample.state == WaitSample.State.PARKED;
    int holding = isOwner ? -1 : Holders.frameIn(holder, asking);
    if (isOwner || holding >= 0) {
      sample.holder =
          Holders.waitsForWork(holder, holding) ? WaitSample.Holder.IDLE : WaitSample.Holder.BUSY;
      sample.holderLine = isOwner ? -1 : holder[holding].getLineNumber();
    }
  }

  private static WeakFrame[] framesOf(StackTraceElement[] stack) throws NoSuchFieldException {
    WeakFrame[] frames = new WeakFrame[Math.min(MOST_FRAMES, stack.length)];
    for (int i = 0; i < frames.length; i++) {
      Class<?> type = ThreadPeek.classOf(stack[i]);
      if (type == null) {
        throw new NoSuchFieldException("this JVM's stack traces do not give their classes");
      }
      frames[i] = WeakFrame.dumped(type, stack[i]);
    }
    return frames;
  }
}
