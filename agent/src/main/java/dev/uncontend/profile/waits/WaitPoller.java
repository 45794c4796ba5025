package dev.uncontend.profile.waits;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.model.Access;
import dev.uncontend.model.Report;
import dev.uncontend.profile.sample.runtime.Tuning;
import dev.uncontend.profile.waits.WaitSample.State;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.ThreadPeek;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads every thread's state, which stops no thread, and so adds up the time that threads are
 * blocked or parked. When the {@link WaitPolicy} says so, it takes the stacks of a few.
 */
public final class WaitPoller implements LongConsumer {
  /**
   * The least time between polls, for each thread. Looking at one takes a few hundred times less.
   */
  private static final long GAP_PER_THREAD_NANOS = 100_000;

  private static final int MOST_CONTENDERS = 4096;
  private static final int MOST_BLOCKED_LINES = 32;
  private static final int MOST_QUEUED = 512;

  private final ObjectWaiters objectWaiters = new ObjectWaiters();
  private final WaiterStacks stacks = new WaiterStacks(objectWaiters);
  private final WaitPolicy policy = new WaitPolicy(System.nanoTime());
  private final Map<State, Group> groups = new EnumMap<>(State.class);

  /** By thread id, when it was last seen waiting. */
  private final Map<Long, Long> contenders = new LruMap<>(MOST_CONTENDERS);

  public final VirtualWaits virtualWaits = new VirtualWaits();

  private final Map<StackTraceElement, StackTraceElement> blockedLines =
      new LruMap<>(MOST_BLOCKED_LINES);
  private final List<WaitSample> queued = new ArrayList<>();
  private Thread[] threads = new Thread[0];
  private long polledAt;
  private volatile boolean started;
  private volatile boolean sawCarriers;
  private volatile @Nullable String failure;

  /** The threads that the latest poll found in one state. */
  private static final class Group {
    final List<Thread> threads = new ArrayList<>();
    final Turns turns = new Turns(System.nanoTime());
  }

  public WaitPoller() {
    for (State state : State.values()) {
      groups.put(state, new Group());
    }
  }

  /** Has the polls count from now on. */
  public void start() {
    polledAt = System.nanoTime();
    if (ThreadStates.of(Thread.currentThread()) != State.RUNNING) {
      failure = "this JVM's threads are not as expected";
    }
    started = true;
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

  /** Polls, unless there are so many threads that it is too soon. For one thread. */
  @Override
  public void accept(long now) {
    long leastGap = threads.length * GAP_PER_THREAD_NANOS;
    if (!started || failure != null || now - polledAt < leastGap) {
      return;
    }
    // After a long pause of the JVM, one poll says little about all that time.
    long nanos = Math.min(now - polledAt, leastGap + 2 * Tuning.LONGEST_TIME_SLICE_NANOS);
    polledAt = now;
    try {
      poll(nanos, now);
    } catch (OutOfMemoryError fullHeap) {
      // The application may well recover, and one poll does not matter.
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      failure = e.toString();
      threads = new Thread[0];
      groups.clear();
    }
  }

  private void poll(long nanos, long now) throws ReflectiveOperationException {
    // This thread may have taken a lock holder's core, so it first looks at the threads it knows.
    readStates(now);
    if (listThreads()) {
      readStates(now);
    }
    objectWaiters.enter(group(State.WAITING).threads, now);
    if (sawCarriers) {
      virtualWaits.poll(nanos, now);
    }
    Map<State, Integer> counts = new EnumMap<>(State.class);
    for (State state : groups.keySet()) {
      List<Thread> found = group(state).threads;
      counts.put(state, found.size());
      for (int i = 0; (state == State.BLOCKED || state == State.PARKED) && i < found.size(); i++) {
        contenders.put(JdkInternals.idOf(found.get(i)), now);
      }
    }
    State due = policy.polled(counts, nanos, now);
    if (due != null) {
      takeStacks(due, now);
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

  /** Sorts the threads into their groups. */
  private void readStates(long now) {
    for (Group group : groups.values()) {
      group.threads.clear();
    }
    for (Thread each : threads) {
      State state = ThreadStates.of(each);
      if (each.getClass() != Thread.class && isLeftOut(each)) {
        continue;
      }
      if (state != null && (state != State.RUNNING || hasWaitedLately(each, now))) {
        group(state).threads.add(each);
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
    return waitedAt != null && now - waitedAt < WaitPolicy.MEMORY_NANOS;
  }

  /** A running thread is taken to be spinning if it is on a line where another was blocked. */
  private int countAtLocks(List<WaitSample> samples) {
    int count = 0;
    for (WaitSample sample : samples) {
      StackTraceElement line = sample.frames[0].toStackTraceElement();
      if (sample.state == State.BLOCKED && sample.stayed) {
        blockedLines.put(line, line);
      }
      boolean waits = sample.state == State.BLOCKED || sample.state == State.PARKED;
      count += waits || (sample.state == State.RUNNING && blockedLines.containsKey(line)) ? 1 : 0;
    }
    return count;
  }

  private void takeStacks(State state, long now) throws ReflectiveOperationException {
    Group group = group(state);
    int wanted = Math.min(policy.stacksEarned(state, now), stacks.room());
    List<Thread> chosen = new ArrayList<>();
    while (chosen.size() < wanted && !group.threads.isEmpty()) {
      chosen.add(group.turns.removeNext(group.threads));
    }
    WaitPolicy.Unexplained time = policy.explain(state, chosen.size());
    List<WaitSample> samples = stacks.take(chosen, state, time.nanos, time.polls, threads);
    policy.tookStacks(state, chosen.size(), countAtLocks(samples), stacks.tookNanos, now);
    synchronized (queued) {
      if (queued.size() < MOST_QUEUED) {
        queued.addAll(samples);
      }
    }
  }
}
