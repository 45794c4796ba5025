package dev.uncontend.profile.waits;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.model.Access;
import dev.uncontend.model.Report;
import dev.uncontend.profile.sample.runtime.Tuning;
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
   * Polls are at least this far apart for each thread, which keeps their cost under 1% of a core.
   */
  private static final long GAP_PER_THREAD_NANOS = 100_000;

  private static final int MAX_THREADS = 4096;

  private static final int MAX_QUEUED = 512;

  private final ObjectWaiters objectWaiters = new ObjectWaiters();
  private final WaiterStacks stacks = new WaiterStacks(objectWaiters);
  private final WaitPolicy policy = new WaitPolicy(System.nanoTime());
  private final Map<WaitState, Group> groups = new EnumMap<>(WaitState.class);

  /** When each thread was last seen blocked or parked, by its id. */
  private final Map<Long, Long> lastWaitByThread = new LruMap<>(MAX_THREADS);

  public final VirtualWaits virtualWaits = new VirtualWaits();

  private final List<WaitSample> queued = new ArrayList<>();
  private Thread[] threads = new Thread[0];
  private long polledAt;
  private volatile boolean started;
  private volatile boolean sawCarriers;
  private volatile @Nullable String failure;

  /** The threads that the latest poll found in one state. */
  private static final class Group {
    final List<Thread> threads = new ArrayList<>();
    final RoundRobin order = new RoundRobin(System.nanoTime());
  }

  public WaitPoller() {
    for (WaitState state : WaitState.values()) {
      groups.put(state, new Group());
    }
  }

  /** Starts polling, unless the self-test finds that thread states cannot be read in this JVM. */
  public void start() {
    polledAt = System.nanoTime();
    if (WaitState.of(Thread.currentThread()) != WaitState.RUNNING) {
      failure = "this JVM's threads are not as expected";
    }
    started = true;
  }

  /** Removes and returns the samples so far, oldest first. */
  public List<WaitSample> drain() {
    synchronized (queued) {
      List<WaitSample> samples = new ArrayList<>(queued);
      queued.clear();
      return samples;
    }
  }

  /** Tells the report that waits were seen, or adds a note on why they were not. */
  public void describe(Report report) {
    report.virtualThreads = sawCarriers;
    if (failure == null) {
      report.sees = new ArrayList<>(report.sees);
      report.sees.addAll(List.of(Access.MONITOR.key, Report.PARKING));
    } else {
      report.notes.add("waits for monitors and locks were not seen (" + failure + ")");
    }
  }

  /**
   * Polls, unless there are so many threads that it is too soon. Only the timer's thread calls it.
   */
  @Override
  public void accept(long now) {
    long minGap = threads.length * GAP_PER_THREAD_NANOS;
    if (!started || failure != null || now - polledAt < minGap) {
      return;
    }
    // After a long pause of the JVM, one poll says little about all that time.
    long nanos = Math.min(now - polledAt, minGap + 2 * Tuning.LONGEST_TIME_SLICE_NANOS);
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
    // This thread may have taken a lock holder's core, and so cause waits of its own. It therefore
    // reads the states of the known threads at once, before the slower search for new ones.
    readStates(now);
    if (listThreads()) {
      readStates(now);
    }
    objectWaiters.recordAndRemoveIdle(group(WaitState.WAITING).threads, now);
    if (sawCarriers) {
      virtualWaits.poll(nanos, now);
    }
    Map<WaitState, Integer> counts = new EnumMap<>(WaitState.class);
    for (WaitState state : groups.keySet()) {
      List<Thread> found = group(state).threads;
      counts.put(state, found.size());
      for (int i = 0; state.isAtLock() && i < found.size(); i++) {
        lastWaitByThread.put(JdkInternals.idOf(found.get(i)), now);
      }
    }
    WaitState due = policy.polled(counts, nanos, now);
    if (due != null) {
      takeStacks(due, now);
    }
  }

  /**
   * Lists the threads anew, and returns whether any has started or ended. Every poll does so, since
   * a thread that serves a single request may live for less than the time between two polls.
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
      WaitState state = WaitState.of(each);
      if (each.getClass() != Thread.class && isLeftOut(each)) {
        continue;
      }
      if (state != null && (state != WaitState.RUNNING || hasWaitedLately(each, now))) {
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

  private Group group(WaitState state) {
    return Objects.requireNonNull(groups.get(state));
  }

  private boolean hasWaitedLately(Thread each, long now) {
    Long waitedAt = lastWaitByThread.get(JdkInternals.idOf(each));
    return waitedAt != null && now - waitedAt < WaitPolicy.MEMORY_NANOS;
  }

  private void takeStacks(WaitState state, long now) throws ReflectiveOperationException {
    Group group = group(state);
    int wanted = Math.min(policy.stacksEarned(state, now), stacks.maxThreads());
    List<Thread> chosen = new ArrayList<>();
    while (chosen.size() < wanted && !group.threads.isEmpty()) {
      chosen.add(group.order.removeNext(group.threads));
    }
    WaitPolicy.PendingTime time = policy.takeTime(state, chosen.size());
    List<WaitSample> samples = stacks.take(chosen, state, time, threads);
    policy.tookStacks(state, chosen.size(), stacks.tookNanos, now);
    synchronized (queued) {
      if (queued.size() < MAX_QUEUED) {
        queued.addAll(samples);
      }
    }
  }
}
