package dev.uncontend.collect;

import dev.uncontend.runtime.Probe;
import java.util.HashSet;
import java.util.Set;

/**
 * Replays a probe's log against a simple picture of a cache line: a write takes the line from every
 * other core, and each of them must then fetch it again.
 *
 * <p>A failed compare-and-set changes nothing, so it makes no one fetch again, and it is never a
 * handoff. That keeps a guard that always fails from looking contended.
 */
final class ProbeReading {
  private final Set<Long> threads = new HashSet<>();

  /** The threads that have seen the latest write. */
  private final Set<Long> current = new HashSet<>();

  private long lastWriter;
  private long holder;
  private int operations;
  private int reads;
  private int handoffs;
  private int transfers;
  private boolean rivalry;

  static ProbeReading of(Probe probe) {
    ProbeReading reading = new ProbeReading();
    for (int entry = 0; entry < probe.size(); entry++) {
      if (probe.kind(entry) != 0) {
        reading.replay(probe.thread(entry), probe.kind(entry));
      }
    }
    return reading;
  }

  void replay(long thread, int kind) {
    threads.add(thread);
    if (kind == Probe.READ) {
      reads++;
      fetch(thread);
      // A line that others share must be claimed again, even by the thread that wrote it last.
      holder = holder == thread ? holder : 0;
      return;
    }
    operations++;
    boolean afterRival = lastWriter != 0 && lastWriter != thread;
    rivalry |= afterRival || (kind == Probe.WRITE && holder != 0 && holder != thread);
    if (kind == Probe.FAILURE) {
      fetch(thread);
    } else {
      handoffs += afterRival ? 1 : 0;
      transfers += lastWriter != 0 && holder != thread ? 1 : 0;
      lastWriter = thread;
      current.clear();
      current.add(thread);
    }
    holder = thread;
  }

  private void fetch(long thread) {
    if (lastWriter != 0 && current.add(thread)) {
      transfers++;
    }
  }

  /** The first operation has no predecessor in the log, so it is left out of the shares. */
  private double perOperation(int count) {
    return (double) count / Math.max(1, operations - 1);
  }

  double handoffShare() {
    return perOperation(handoffs);
  }

  double transferShare() {
    return perOperation(transfers);
  }

  double readsPerOperation() {
    return perOperation(reads);
  }

  /** One transfer may be a thread that finished its turn; more show threads running together. */
  boolean showsContention() {
    return transfers >= 2;
  }

  /** Whether one thread's write met another thread's write or attempt. */
  boolean showsRivalry() {
    return rivalry;
  }

  Set<Long> threads() {
    return threads;
  }
}
