package dev.uncontend.repair.trial;

import dev.uncontend.model.Report;
import dev.uncontend.model.TrialResult;
import dev.uncontend.profile.machine.Machine;
import dev.uncontend.repair.Repair;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.Switchable;
import dev.uncontend.runtime.AgentThread;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Switches all repairs off and on in pairs of short slices, in random order, and compares the rate
 * of the busiest repaired field. It begins with the first repair, and ends with the repairs on.
 */
public final class Trial implements Repair, Runnable {
  private static final long LONGEST_NANOS = 60_000_000_000L;

  /** The JIT is still compiling the repaired code. */
  private static final long WARM_UP_NANOS = 1_000_000_000;

  private static final long SHORTEST_SLICE_NANOS = 40_000_000;
  private static final long LONGEST_SLICE_NANOS = 400_000_000;

  /**
   * A slice is long enough to hold this much CPU time, which the system counts in steps of 10 ms.
   */
  private static final double CPU_NANOS_PER_SLICE = 80e6;

  /**
   * After so many unusable pairs in a row, the field no longer stands for the program's progress.
   */
  private static final int MOST_MISSES = 10;

  private final RepairContext context;
  private final List<Switchable> repairs;
  private final Machine machine = new Machine(new File("/"));
  private final Thread thread = new AgentThread("uncontend-trial", this);
  private final SplittableRandom random = new SplittableRandom(System.nanoTime());
  private volatile boolean ended;
  private volatile boolean hasBegun;
  private volatile @Nullable TrialResult result;
  private long began;
  private long switchedAt;
  private long cpuAtSwitch;

  public Trial(RepairContext context, List<Switchable> repairs) {
    this.context = context;
    this.repairs = repairs;
  }

  @Override
  public void begin() {
    thread.start();
  }

  @Override
  public void run() {
    try {
      while (!ended && repairedFields().isEmpty()) {
        AgentThread.park(SHORTEST_SLICE_NANOS);
      }
      hasBegun = !ended;
      began = System.nanoTime();
      boolean done = false;
      while (!done && !isOver()) {
        setInTrial(true);
        try {
          done = measure();
        } finally {
          switchTo(true);
          setInTrial(false);
        }
      }
    } catch (Throwable failure) {
      context.onFailure.accept(failure);
    }
  }

  private boolean isOver() {
    return ended || System.nanoTime() - began > LONGEST_NANOS;
  }

  /** Returns false if it must start again, because the repairs or the load have changed. */
  private boolean measure() {
    Slice warmUp = exercise();
    String field = busiestIn(warmUp);
    if (field == null) {
      return false;
    }
    double wanted = CPU_NANOS_PER_SLICE * (double) warmUp.nanos / (double) warmUp.cpuNanos;
    long sliceNanos = (long) Math.max(SHORTEST_SLICE_NANOS, Math.min(LONGEST_SLICE_NANOS, wanted));
    Set<String> fields = repairedFields();
    Pairs pairs = new Pairs(field);
    int misses = 0;
    boolean onFirst = random.nextBoolean();
    switchTo(onFirst);
    while (!pairs.isNarrow() && !isOver()) {
      boolean onNext = random.nextBoolean();
      // A backlog from one side is worked off on the other, so the start of each slice is left out.
      sliceThenSwitch(sliceNanos / 5, onFirst);
      Slice first = sliceThenSwitch(sliceNanos, !onFirst);
      sliceThenSwitch(sliceNanos / 5, !onFirst);
      Slice second = sliceThenSwitch(sliceNanos, onNext);
      misses =
          !ended && pairs.add(onFirst ? second : first, onFirst ? first : second) ? 0 : misses + 1;
      onFirst = onNext;
      if (pairs.count() >= Pairs.FEWEST) {
        result = pairs.result();
      }
      if (misses >= MOST_MISSES && !repairedFields().contains(field)) {
        return pairs.count() >= Pairs.ENOUGH;
      }
      // One repair often uncovers the next, and the gain is that of all together.
      if (System.nanoTime() - began < LONGEST_NANOS / 2 && !fields.containsAll(repairedFields())) {
        return false;
      }
    }
    return true;
  }

  private Slice exercise() {
    Map<String, Long> writes = new HashMap<>();
    long nanos = 0;
    long cpuNanos = 0;
    switchTo(false);
    for (boolean on = true; nanos < WARM_UP_NANOS && !ended; on = !on) {
      Slice slice = sliceThenSwitch(SHORTEST_SLICE_NANOS, on);
      nanos += slice.nanos;
      cpuNanos += slice.cpuNanos;
      for (Map.Entry<String, Long> field : slice.writes.entrySet()) {
        writes.put(field.getKey(), writes.getOrDefault(field.getKey(), 0L) + field.getValue());
      }
    }
    return new Slice(nanos, cpuNanos, writes);
  }

  private static @Nullable String busiestIn(Slice slice) {
    String busiest = null;
    for (String field : slice.writes.keySet()) {
      if (slice.writesTo(field) > (busiest == null ? 0 : slice.writesTo(busiest))) {
        busiest = field;
      }
    }
    return busiest;
  }

  private Slice sliceThenSwitch(long nanos, boolean on) {
    long end = switchedAt + nanos;
    while (!ended && end - System.nanoTime() > 0) {
      AgentThread.park(end - System.nanoTime());
    }
    return switchTo(on);
  }

  /** Returns the slice that this ends. */
  private Slice switchTo(boolean on) {
    long cpu = machine.cpuNanos();
    long now = System.nanoTime();
    Map<String, Long> writes = new HashMap<>();
    boolean whole = true;
    for (Switchable repair : repairs) {
      whole &= repair.switchTo(on, writes);
    }
    Slice slice = new Slice(now - switchedAt, cpu - cpuAtSwitch, whole ? writes : Map.of());
    switchedAt = now;
    cpuAtSwitch = cpu;
    return slice;
  }

  private Set<String> repairedFields() {
    Set<String> fields = new HashSet<>();
    for (Switchable repair : repairs) {
      fields.addAll(repair.fields());
    }
    return fields;
  }

  private void setInTrial(boolean inTrial) {
    for (Switchable repair : repairs) {
      repair.setInTrial(inTrial);
    }
  }

  @Override
  public void describe(Report.Builder report) {
    report.trial = result;
    if (report.trial == null) {
      report.notes.add(
          hasBegun
              ? "the trial has no result: it needs repairs that last, and a few seconds of steady load after the first"
              : "the trial has no result: nothing was repaired");
    }
  }

  @Override
  public void halt() {
    ended = true;
    LockSupport.unpark(thread);
  }
}
