package dev.uncontend.profile.waits;

import dev.uncontend.naming.WeakFrame;
import dev.uncontend.profile.waits.WaitSample.State;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.ThreadPeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Takes the stacks of a few threads, and with each that of the thread that may hold its lock. */
final class WaiterStacks {
  private static final int MOST_FRAMES = 256;

  /** A frame adds some 5 microseconds to a safepoint, and the JVM takes each stack whole. */
  private static final int FRAMES_AT_ONCE = 300;

  private static final int MOST_THREADS_AT_ONCE = 4;

  private final ObjectWaiters objectWaiters;
  private final SplittableRandom random = new SplittableRandom(System.nanoTime());

  /** How long the latest stacks took, for which they may have stopped other threads. */
  long tookNanos;

  /** The frames of the deepest stack lately. Until one is known, threads are taken singly. */
  private int deepest = FRAMES_AT_ONCE;

  WaiterStacks(ObjectWaiters objectWaiters) {
    this.objectWaiters = objectWaiters;
  }

  /** How many threads may be asked for at once. */
  int room() {
    return Math.max(1, Math.min(MOST_THREADS_AT_ONCE, FRAMES_AT_ONCE / Math.max(1, deepest)));
  }

  /**
   * The samples together stand for so much time and so many polls. A thread that has ended gives
   * none.
   */
  List<WaitSample> take(List<Thread> chosen, State state, double nanos, int polls, Thread[] all)
      throws ReflectiveOperationException {
    int count = chosen.size();
    List<Thread> threads = new ArrayList<>(chosen);
    int[] holderAt = new int[count];
    boolean[] conditionIsAwaited = new boolean[count];
    for (int i = 0; state != State.RUNNING && i < count; i++) {
      Thread waiter = chosen.get(i);
      conditionIsAwaited[i] = state == State.PARKED && Holders.isConditionAwaited(waiter, all);
      Thread holder = holderFor(waiter, state, all);
      if (holder != null) {
        holderAt[i] = threads.size();
        threads.add(holder);
      }
    }
    StackTraceElement[][] stacks = stacksOf(threads);
    boolean[] stayed = new boolean[count];
    for (int i = 0; i < count; i++) {
      stayed[i] = ThreadStates.of(chosen.get(i)) == state;
    }
    List<WaitSample> samples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Thread thread = chosen.get(i);
      if (stacks[i].length == 0) {
        continue;
      }
      WaitSample sample =
          new WaitSample(
              state,
              System.nanoTime(),
              nanos / count,
              (polls + i) / count,
              JdkInternals.idOf(thread),
              thread.getName(),
              framesOf(stacks[i]));
      sample.stayed = stayed[i];
      StackTraceElement[] holder = holderAt[i] > 0 ? stacks[holderAt[i]] : new StackTraceElement[0];
      if (!Holders.isInObjectWait(stacks[i])) {
        judge(sample, stacks[i], holder, conditionIsAwaited[i]);
      } else if (holderAt[i] > 0) {
        sample.peerWaitsToo = objectWaiters.hasWaitedLately(threads.get(holderAt[i]));
        sample.peer = Holders.peerOf(stacks[i], holder);
      }
      samples.add(sample);
    }
    return samples;
  }

  private @Nullable Thread holderFor(Thread waiter, State state, Thread[] all) {
    if (state == State.PARKED) {
      return Holders.ownerFor(waiter);
    }
    List<Thread> fellowWaiters = new ArrayList<>();
    for (Thread other : all) {
      if (state == State.WAITING && objectWaiters.hasWaitedLately(other)) {
        fellowWaiters.add(other);
      }
    }
    Thread fellow = Holders.suspectFor(waiter, fellowWaiters, random);
    return fellow != null ? fellow : Holders.suspectFor(waiter, Arrays.asList(all), random);
  }

  /** The stack of a thread that has ended is empty. */
  private StackTraceElement[][] stacksOf(List<Thread> threads) throws ReflectiveOperationException {
    ThreadPeek.prepareStacks();
    long start = System.nanoTime();
    StackTraceElement[][] stacks = ThreadPeek.stacksOf(threads.toArray(new Thread[0]));
    tookNanos = System.nanoTime() - start;
    deepest = deepest * 7 / 8;
    for (int i = 0; i < stacks.length; i++) {
      stacks[i] = stacks[i] == null ? new StackTraceElement[0] : stacks[i];
      deepest = Math.max(deepest, stacks[i].length);
    }
    return stacks;
  }

  /** The holder's stack is empty if none was taken. */
  private static void judge(
      WaitSample sample,
      StackTraceElement[] stack,
      StackTraceElement[] holder,
      boolean conditionIsAwaited) {
    if (conditionIsAwaited && Holders.asksQueue(stack)) {
      sample.holder = WaitSample.Holder.IDLE;
    } else if (holder.length > 0) {
      judgeHolder(sample, stack[0], holder);
    } else if (sample.state == State.PARKED) {
      sample.holder = WaitSample.Holder.BUSY;
    }
  }

  private static void judgeHolder(
      WaitSample sample, StackTraceElement asking, StackTraceElement[] holder) {
    boolean isOwner = sample.state == State.PARKED;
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
