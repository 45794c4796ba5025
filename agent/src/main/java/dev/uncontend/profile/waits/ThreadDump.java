package dev.uncontend.profile.waits;

import dev.uncontend.profile.explain.naming.DumpedFrame;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.ThreadPeek;
import java.util.ArrayList;
import java.util.List;

/** The stacks of a few chosen threads and of their locks' holders, taken at one safepoint. */
final class ThreadDump {
  private static final int MOST_FRAMES = 256;

  private final List<Thread> threads = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();

  private static final class Choice {
    final WaitSample.State state;
    final double weightNanos;
    final int polls;

    /** Where its thread is in the list. The holders follow it. */
    final int index;

    final int holders;
    boolean stayed;

    Choice(WaitSample.State state, double weightNanos, int polls, int index, int holders) {
      this.state = state;
      this.weightNanos = weightNanos;
      this.polls = polls;
      this.index = index;
      this.holders = holders;
    }
  }

  void add(
      Thread thread, WaitSample.State state, double weightNanos, int polls, List<Thread> holders) {
    choices.add(new Choice(state, weightNanos, polls, threads.size(), holders.size()));
    threads.add(thread);
    threads.addAll(holders);
  }

  /** Charges the budget with the pause. A thread that has ended gives no sample. */
  List<WaitSample> take(long now, StackBudget budget) throws ReflectiveOperationException {
    List<WaitSample> samples = new ArrayList<>();
    if (choices.isEmpty()) {
      return samples;
    }
    ThreadPeek.prepareStacks();
    long start = System.nanoTime();
    StackTraceElement[][] stacks = ThreadPeek.stacksOf(threads.toArray(new Thread[0]));
    budget.spent(System.nanoTime() - start);
    for (Choice choice : choices) {
      choice.stayed = ThreadStates.of(threads.get(choice.index)) == choice.state;
    }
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
        for (int i = 1; i <= choice.holders; i++) {
          StackTraceElement[] holder = stacks[choice.index + i];
          sample.holderIsIdle |= holder != null && Holders.isIdle(holder, stack);
        }
        samples.add(sample);
      }
    }
    return samples;
  }

  private static DumpedFrame[] framesOf(StackTraceElement[] stack) throws NoSuchFieldException {
    DumpedFrame[] frames = new DumpedFrame[Math.min(MOST_FRAMES, stack.length)];
    for (int i = 0; i < frames.length; i++) {
      Class<?> type = ThreadPeek.classOf(stack[i]);
      if (type == null) {
        throw new NoSuchFieldException("this JVM's stack traces do not give their classes");
      }
      frames[i] = new DumpedFrame(type, stack[i]);
    }
    return frames;
  }
}
