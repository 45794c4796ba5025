package dev.uncontend.profile.decode;

import dev.uncontend.profile.sample.runtime.HandoffCost;
import dev.uncontend.profile.sample.runtime.Probe;
import dev.uncontend.profile.sample.runtime.Tuning;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Replays a probe's log against a simple model of a cache line: a write takes the line from every
 * other core, and each of them must then fetch it again.
 *
 * <p>A compare-and-set takes the line even if it fails, so a guard that always fails is handed from
 * core to core like any other word. Only a write that succeeds can make a rival retry.
 */
public final class ProbeReading {
  /** The reading of a word that no other core touched. */
  static final ProbeReading CALM = new ProbeReading();

  private static final int MIN_COMPARED_WRITES = 3;

  /** Readers count as rare if they cause fewer transfers than this for each write. */
  private static final double RARE_READS = 0.25;

  /** The ids of the threads in the log, which has at most 64 entries. */
  private long[] threads = new long[0];

  /** A bit for each of those threads that has a copy of the line. */
  private long sharers;

  /** A bit for each that has made an attempt since the latest write that succeeded. */
  private long triedSinceWrite;

  private long lastWriter;

  /** The thread that last took the line, for a write or for a failed attempt. */
  private long lastClaimant;

  /** The thread that can write the line without moving it, or 0 once others have read it. */
  private long exclusiveOwner;

  private int operations;
  private int reads;
  private int handoffs;
  private int transfers;
  private boolean rivalry;
  private int comparedWrites;
  private int unchangedWrites;
  private int failures;

  /** The failures whose thread had already seen the value that it failed on. */
  private int foreseeableFailures;

  /**
   * Waits for a probe to close, and replays it. A timed probe only refines the {@link HandoffCost}.
   *
   * @return null for a timed probe or for no probe
   */
  public static @Nullable ProbeReading await(@Nullable Probe probe) {
    if (probe == null) {
      return null;
    }
    while (!probe.finish(System.nanoTime())) {
      LockSupport.parkNanos(Tuning.WINDOW_NANOS);
    }
    if (probe.isTimed) {
      HandoffCost.IN_THIS_JVM.learn(probe);
      return null;
    }
    ProbeReading reading = new ProbeReading();
    int size = probe.size();
    int lastWrite = -1;
    for (int entry = 0; entry < size; entry++) {
      int kind = probe.kind(entry);
      if (kind != 0) {
        reading.replay(probe.thread(entry), kind);
      }
      if (kind == Probe.WRITE) {
        reading.comparedWrites += lastWrite < 0 ? 0 : 1;
        reading.unchangedWrites += lastWrite >= 0 && probe.hasSameValue(lastWrite, entry) ? 1 : 0;
        lastWrite = entry;
      }
    }
    return reading;
  }

  void replay(long thread, int kind) {
    long bit = bitOf(thread);
    if (kind == Probe.READ) {
      reads++;
      fetch(bit);
      // A line that others share must be claimed again, even by the thread that wrote it last.
      exclusiveOwner = exclusiveOwner == thread ? exclusiveOwner : 0;
      return;
    }
    operations++;
    boolean afterRival = lastWriter != 0 && lastWriter != thread;
    rivalry |= afterRival || (kind == Probe.WRITE && lastClaimant != 0 && lastClaimant != thread);
    handoffs += lastClaimant != 0 && lastClaimant != thread ? 1 : 0;
    transfers += lastClaimant != 0 && exclusiveOwner != thread ? 1 : 0;
    if (kind == Probe.FAILURE) {
      failures++;
      foreseeableFailures += (triedSinceWrite & bit) == 0 ? 0 : 1;
      triedSinceWrite |= bit;
    } else {
      lastWriter = thread;
      triedSinceWrite = bit;
    }
    lastClaimant = thread;
    sharers = bit;
    exclusiveOwner = thread;
  }

  private long bitOf(long thread) {
    int index = 0;
    while (index < threads.length && threads[index] != thread) {
      index++;
    }
    if (index == threads.length) {
      threads = Arrays.copyOf(threads, index + 1);
      threads[index] = thread;
    }
    return 1L << index;
  }

  private void fetch(long bit) {
    if (lastClaimant != 0 && (sharers & bit) == 0) {
      sharers |= bit;
      transfers++;
    }
  }

  /** The first operation has no predecessor in the log, so it is left out of the shares. */
  private double perOperation(int count) {
    return (double) count / Math.max(1, operations - 1);
  }

  public double handoffShare() {
    return perOperation(handoffs);
  }

  public double transferShare() {
    return perOperation(transfers);
  }

  public double readsPerOperation() {
    return perOperation(reads);
  }

  /**
   * The share of the attempts that a read would have shown to be needless; NaN if there were too
   * few to tell. A write that left the value as it was counts only if it stores a known value.
   */
  public double unchangedShare(boolean storesKnownValue) {
    int compared = comparedWrites + failures;
    int needless = foreseeableFailures + (storesKnownValue ? unchangedWrites : 0);
    return compared < MIN_COMPARED_WRITES ? Double.NaN : (double) needless / compared;
  }

  /** Whether one thread wrote the word, and others at most looked at it now and then. */
  public boolean showsOneWriter() {
    return !rivalry && handoffs == 0 && (threads.length <= 1 || transferShare() < RARE_READS);
  }

  /** One transfer may be a thread that finished its turn; more show threads running together. */
  public boolean showsContention() {
    return transfers >= 2;
  }

  /** Whether one thread's write met another thread's write or attempt. */
  public boolean showsRivalry() {
    return rivalry;
  }

  public long[] threads() {
    return threads;
  }
}
