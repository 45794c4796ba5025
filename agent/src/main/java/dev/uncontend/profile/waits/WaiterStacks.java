package dev.uncontend.profile.waits;

import dev.uncontend.naming.WaitNames;
import dev.uncontend.naming.WeakFrame;
import dev.uncontend.runtime.ThreadPeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Takes the stacks of a few threads, and with each that of the thread that may hold its lock. */
final class WaiterStacks {
  private static final int MAX_FRAMES = 256;

  /** A frame adds some 5 microseconds to a safepoint, and the JVM takes each stack whole. */
  private static final int MAX_FRAMES_AT_ONCE = 300;

  private static final int MAX_THREADS_AT_ONCE = 4;

  private final ObjectWaiters objectWaiters;
  private final SplittableRandom random = new SplittableRandom(System.nanoTime());

  /** How long the latest stacks took, for which they may have stopped other threads. */
  long tookNanos;

  /** The frames of the deepest stack lately. Until one is known, threads are taken singly. */
  private int deepest = MAX_FRAMES_AT_ONCE;

  WaiterStacks(ObjectWaiters objectWaiters) {
    this.objectWaiters = objectWaiters;
  }

  /** How many stacks may be taken at once, so that the pause stays short. */
  int maxThreads() {
    return Math.max(1, Math.min(MAX_THREADS_AT_ONCE, MAX_FRAMES_AT_ONCE / Math.max(1, deepest)));
  }

  /** Returns a sample for each thread that is still alive. They share the time equally. */
  List<WaitSample> take(
      List<Thread> chosen, WaitState state, WaitPolicy.PendingTime time, Thread[] all)
      throws ReflectiveOperationException {
    int count = chosen.size();
    List<Thread> threads = new ArrayList<>(chosen);
    int[] holderAt = new int[count];
    boolean[] conditionIsAwaited = new boolean[count];
    for (int i = 0; state != WaitState.RUNNING && i < count; i++) {
      Thread waiter = chosen.get(i);
      conditionIsAwaited[i] = state == WaitState.PARKED && Holders.isConditionAwaited(waiter, all);
      Thread holder = holderFor(waiter, state, all);
      if (holder != null) {
        holderAt[i] = threads.size();
        threads.add(holder);
      }
    }
    StackTraceElement[][] stacks = stacksOf(threads);
    boolean[] stayed = new boolean[count];
    for (int i = 0; i < count; i++) {
      stayed[i] = WaitState.of(chosen.get(i)) == state;
    }
    List<WaitSample> samples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (stacks[i].length == 0) {
        continue;
      }
      WaitSample sample = new WaitSample(state, chosen.get(i), framesOf(stacks[i]));
      sample.weightNanos = time.nanos / count;
      sample.polls = (time.polls + i) / count;
      sample.stayed = stayed[i];
      StackTraceElement[] holder = holderAt[i] > 0 ? stacks[holderAt[i]] : new StackTraceElement[0];
      if (WaitNames.callerOfWait(sample.frames) == 0) {
        judge(sample, stacks[i], holder, conditionIsAwaited[i]);
      } else if (holder.length > 0 && WaitNames.callerOfWait(framesOf(holder)) == 0) {
        sample.peerWaitsToo = objectWaiters.hasWaitedLately(threads.get(holderAt[i]));
        sample.peer = Holders.peerOf(stacks[i], holder);
      }
      samples.add(sample);
    }
    return samples;
  }

  private @Nullable Thread holderFor(Thread waiter, WaitState state, Thread[] all) {
    if (state == WaitState.PARKED) {
      Thread owner = Holders.ownerOf(LockSupport.getBlocker(waiter));
      // A virtual thread has no status bits, and its stack cannot be taken in this way.
      return owner != null && ThreadPeek.statusOf(owner) != 0 ? owner : null;
    }
    List<Thread> fellowWaiters = new ArrayList<>();
    for (Thread other : all) {
      if (state == WaitState.WAITING && objectWaiters.hasWaitedLately(other)) {
        fellowWaiters.add(other);
      }
    }
    Thread fellow = Holders.guessOwner(waiter, fellowWaiters, random);
    return fellow != null ? fellow : Holders.guessOwner(waiter, Arrays.asList(all), random);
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

  /** Records what the holder was doing. Its stack is empty if none was taken. */
  private static void judge(
      WaitSample sample,
      StackTraceElement[] stack,
      StackTraceElement[] holder,
      boolean conditionIsAwaited) {
    boolean isParked = sample.state == WaitState.PARKED;
    // The guessed owner of a monitor is believed only if it is in the waiter's method.
    int holding = isParked ? -1 : Holders.frameIn(holder, stack[0]);
    if (isParked || holding >= 0) {
      boolean isIdle = holder.length > 0 && Holders.waitsForWork(holder, holding);
      sample.holder = isIdle ? WaitSample.Holder.IDLE : WaitSample.Holder.BUSY;
      sample.holderLine = isParked ? -1 : holder[holding].getLineNumber();
    }
    if (conditionIsAwaited && Holders.takesFromQueue(stack)) {
      // Other consumers are waiting for an item, so the queue has none for this one either.
      sample.holder = WaitSample.Holder.IDLE;
    }
  }

  private static WeakFrame[] framesOf(StackTraceElement[] stack) throws NoSuchFieldException {
    WeakFrame[] frames = new WeakFrame[Math.min(MAX_FRAMES, stack.length)];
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
