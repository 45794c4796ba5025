package dev.uncontend.profile.waits;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.model.Access;
import dev.uncontend.model.Report;
import dev.uncontend.profile.waits.WaitSample.State;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.ThreadPeek;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads every thread's state at uneven times, which needs no safepoint, and adds up the time that
 * threads are blocked or parked. Now and then it takes the stacks of a few waiters, and each stands
 * for the time since the last ones.
 *
 * <p>A short wait is mostly spent spinning, which reads as running. So it also takes stacks of
 * running threads that have waited lately.
 */
public final class WaitPoller implements Runnable {
  private static final long BUSY_GAP_NANOS = 10_000_000;
  private static final long CALM_GAP_NANOS = 25_000_000;

  /** Looking at a thread takes about a three-hundredth of this. */
  private static final long GAP_PER_THREAD_NANOS = 50_000;

  /** After a longer pause of the JVM, one poll says little about all that time. */
  private static final long LONGEST_GAPS = 10;

  /** For how long after its last wait a thread, and the whole JVM, counts as contending. */
  private static final long MEMORY_NANOS = 2_000_000_000;

  /** Once so many polls have found waiters, the next stack is a waiter's. */
  private static final int MOST_POLLS_FOR_A_STACK = 8;

  private static final long REPEAT_NANOS = 250_000_000;
  private static final int LATEST_STACKS = 4;
  private static final int STACKS_PER_STATE = 2;
  private static final int MOST_CONTENDERS = 4096;
  private static final int MOST_QUEUED = 512;

  private final Thread thread = new AgentThread("uncontend-waits", this);
  private final StackBudget budget = new StackBudget();
  private final SplittableRandom random = new SplittableRandom(System.nanoTime());
  private final Map<State, Group> groups = new EnumMap<>(State.class);

  /** By thread id, when it was last seen waiting. */
  private final Map<Long, Long> contenders = new LruMap<>(MOST_CONTENDERS);

  private final List<WaitSample> queued = new ArrayList<>();
  private Thread[] threads = new Thread[0];
  private long lastWaitAt = System.nanoTime() - MEMORY_NANOS / 2;
  private long stacksAt = System.nanoTime();
  private volatile boolean ended;
  private volatile boolean sawCarriers;
  private volatile @Nullable String failure;

  /**
   * The threads that the latest poll found in one state, and the time that no stack stands for yet.
   */
  private static final class Group {
    final List<Thread> threads = new ArrayList<>();
    final Turns turns = new Turns(System.nanoTime());

    /** Newest first. */
    final List<WaitSample> latest = new ArrayList<>();

    double nanos;
    int polls;

    void forget() {
      nanos = 0;
      polls = 0;
    }
  }

  public void start() {
    thread.start();
  }

  /** Ends the polls. It waits for no other thread. */
  public void end() {
    ended = true;
    LockSupport.unpark(thread);
  }

  /** Takes out the samples so far, oldest first. */
  public List<WaitSample> drain() {
    synchronized (queued) {
      List<WaitSample> samples = new ArrayList<>(queued);
      queued.clear();
      return samples;
    }
  }

  /** Adds what the run could see of waits, or a note. */
  public void describe(Report.Builder report) {
    report.virtualThreads = sawCarriers;
    if (failure == null) {
      report.sees = new ArrayList<>(report.sees);
      report.sees.addAll(List.of(Access.MONITOR.key, Report.PARKING));
    } else {
      report.notes.add("waits for monitors and locks were not seen (" + failure + ")");
    }
  }

  @Override
  public void run() {
    try {
      if (ThreadStates.of(thread) != State.RUNNING) {
        throw new NoSuchFieldException("this JVM's threads are not as expected");
      }
      pollUntilEnd();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      failure = e.toString();
    } finally {
      threads = new Thread[0];
      groups.clear();
    }
  }

  private void pollUntilEnd() throws ReflectiveOperationException {
    for (State state : State.values()) {
      groups.put(state, new Group());
    }
    long polledAt = System.nanoTime();
    while (!ended) {
      long usual = polledAt - lastWaitAt < MEMORY_NANOS ? BUSY_GAP_NANOS : CALM_GAP_NANOS;
      long gap = Math.max(usual, threads.length * GAP_PER_THREAD_NANOS);
      AgentThread.park(gap / 2 + random.nextLong(gap));
      long now = System.nanoTime();
      try {
        poll(now, Math.min(now - polledAt, LONGEST_GAPS * gap));
      } catch (OutOfMemoryError fullHeap) {
        // The application may well recover, and one poll does not matter.
      }
      polledAt = now;
    }
  }

  private void poll(long now, long nanos) throws ReflectiveOperationException {
    boolean contending = now - lastWaitAt < MEMORY_NANOS;
    if (!contending) {
      for (Group group : groups.values()) {
        group.forget();
      }
    }
    // This thread may have taken a lock holder's core, so it looks at the threads that it knows
    // first.
    int waiters = readStates(now, contending);
    if (listThreads()) {
      waiters = readStates(now, contending);
    }
    account(now, nanos);
    budget.polled((double) nanos, waiters);
    // Running threads are sampled whatever the poll found, or they would mostly be the holders.
    boolean waitersAreDue =
        group(State.BLOCKED).polls + group(State.PARKED).polls >= MOST_POLLS_FOR_A_STACK;
    if (budget.allowsStack() && (!waitersAreDue || waiters > 0)) {
      takeStacks(
          waitersAreDue ? List.of(State.BLOCKED, State.PARKED) : List.of(State.values()), now);
    } else if (now - stacksAt > REPEAT_NANOS) {
      repeatStacks(now);
      stacksAt = now;
    }
  }

  /**
   * Returns whether any thread has come or gone. One that serves a single request may live for less
   * than a gap.
   */
  private boolean listThreads() {
    Thread[] known = threads;
    threads = ThreadPeek.all(known.length);
    boolean changed = threads.length != known.length;
    for (int i = 0; !changed && i < known.length; i++) {
      changed = threads[i] != known[i];
    }
    return changed;
  }

  /** Sorts the threads into their groups, and returns the number of waiters. */
  private int readStates(long now, boolean contending) {
    for (Group group : groups.values()) {
      group.threads.clear();
    }
    for (Thread each : threads) {
      State state = ThreadStates.of(each);
      if (each.getClass() != Thread.class && isLeftOut(each)) {
        continue;
      }
      if (state != null && (state != State.RUNNING || (contending && hasWaitedLately(each, now)))) {
        group(state).threads.add(each);
      }
    }
    return group(State.BLOCKED).threads.size() + group(State.PARKED).threads.size();
  }

  /**
   * Gives the time since the latest stacks to those same stacks, since the waits or the run may end
   * before the budget allows more. After long, they may be of other locks.
   */
  private void repeatStacks(long now) {
    for (State state : List.of(State.BLOCKED, State.PARKED)) {
      Group group = group(state);
      if (group.polls > 0
          && !group.latest.isEmpty()
          && now - group.latest.get(0).nanos < MEMORY_NANOS) {
        int count = group.latest.size();
        for (int i = 0; i < count; i++) {
          offer(group.latest.get(i).repeated(now, group.nanos / count, (group.polls + i) / count));
        }
        group.forget();
      }
    }
  }

  private void offer(WaitSample sample) {
    synchronized (queued) {
      if (queued.size() < MOST_QUEUED) {
        queued.add(sample);
      }
    }
  }

  private boolean isLeftOut(Thread each) {
    if (ThreadPeek.isCarrier(each)) {
      sawCarriers = true;
      return true;
    }
    return each instanceof AgentThread;
  }

  private Group group(State state) {
    return Objects.requireNonNull(groups.get(state));
  }

  private boolean hasWaitedLately(Thread each, long now) {
    Long waitedAt = contenders.get(JdkInternals.idOf(each));
    return waitedAt != null && now - waitedAt < MEMORY_NANOS;
  }

  private void account(long now, long nanos) {
    for (Map.Entry<State, Group> entry : groups.entrySet()) {
      Group group = entry.getValue();
      group.nanos += (double) nanos * group.threads.size();
      group.polls += group.threads.isEmpty() ? 0 : 1;
      for (int i = 0; entry.getKey() != State.RUNNING && i < group.threads.size(); i++) {
        contenders.put(JdkInternals.idOf(group.threads.get(i)), now);
        lastWaitAt = now;
      }
    }
  }

  private void takeStacks(List<State> states, long now) throws ReflectiveOperationException {
    ThreadDump dump = new ThreadDump(budget);
    // Where there is no room for all, each state gets its turn.
    int first = random.nextInt(states.size());
    for (int turn = 0; turn < states.size(); turn++) {
      State state = states.get((first + turn) % states.size());
      Group group = group(state);
      int room = state == State.RUNNING ? dump.room() : (dump.room() + 1) / 2;
      int count = Math.min(Math.min(STACKS_PER_STATE, room), group.threads.size());
      for (int i = 0; i < count; i++) {
        Thread chosen = group.turns.removeNext(group.threads);
        int polls = (group.polls + count - 1 - i) / count;
        dump.add(chosen, state, group.nanos / count, polls, threads, random);
      }
      if (count > 0) {
        group.forget();
      }
    }
    for (WaitSample sample : dump.take(now)) {
      List<WaitSample> latest = group(sample.state).latest;
      latest.add(0, sample);
      while (latest.size() > LATEST_STACKS
          || now - latest.get(latest.size() - 1).nanos > MEMORY_NANOS) {
        latest.remove(latest.size() - 1);
      }
      offer(sample);
    }
    stacksAt = now;
  }
}
