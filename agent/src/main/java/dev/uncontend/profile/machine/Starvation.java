package dev.uncontend.profile.machine;

import java.util.Map;

/**
 * Adds up the CPU time that the process was ready to use and did not get.
 *
 * <p>Linux counts each thread's time in the run queue. Threads that queue behind each other on a
 * full set of cores lose nothing to others, so that time counts only as far as the process left
 * cores unused, and as other processes used them. A thread takes its count with it when it ends, so
 * the counts are read now and then: ever more rarely as the run goes on, and with more threads.
 */
final class Starvation {
  private static final long SHORTEST_GAP_NANOS = 100_000_000;
  private static final long USUAL_GAP_NANOS = 1_000_000_000;

  // Reading one thread's count takes some 15 microseconds.
  private static final long FIRST_GAP_PER_THREAD_NANOS = 5_000_000;
  private static final long LAST_GAP_PER_THREAD_NANOS = 20_000_000;

  private final Machine machine;
  private final int cores;
  private final long start;
  private Map<String, Long> queued;
  private long readAt;
  private long cpu;
  private long busy;
  private double deniedNanos;
  private double wantedOfTwoCores;
  private double deniedOfTwoCores;

  Starvation(Machine machine, int cores, long now) {
    this.machine = machine;
    this.cores = cores;
    this.start = now;
    this.readAt = now;
    this.queued = machine.runQueueNanos();
    this.cpu = machine.cpuNanos();
    this.busy = machine.busyNanosOfAll();
  }

  void readIfDue(long now) {
    long longest = Math.max(USUAL_GAP_NANOS, queued.size() * LAST_GAP_PER_THREAD_NANOS);
    long shortest = Math.max(SHORTEST_GAP_NANOS, queued.size() * FIRST_GAP_PER_THREAD_NANOS);
    if (now - readAt >= Math.min(longest, shortest + (now - start) / 4)) {
      read(now);
    }
  }

  /** Reads ahead of time for a report, unless the last reading is fresh enough. */
  void catchUp(long now) {
    if (now - readAt >= Math.max(SHORTEST_GAP_NANOS, (now - start) / 10)) {
      read(now);
    }
  }

  private void read(long now) {
    Map<String, Long> current = machine.runQueueNanos();
    double waited = 0;
    for (Map.Entry<String, Long> thread : current.entrySet()) {
      waited += (double) Math.max(0, thread.getValue() - queued.getOrDefault(thread.getKey(), 0L));
    }
    long cpuNow = machine.cpuNanos();
    long busyNow = machine.busyNanosOfAll();
    double elapsed = (double) (now - readAt);
    double used = (double) (cpuNow - cpu);
    double wanted = used + Math.min(waited, Math.max(0, (double) (busyNow - busy) - used));
    deniedNanos += Math.max(0, Math.min(wanted, cores * elapsed) - used);
    // One thread at a time has nobody to fight with, however long it queues.
    deniedOfTwoCores += wanted > elapsed ? Math.max(0, Math.min(wanted, 2 * elapsed) - used) : 0;
    wantedOfTwoCores += Math.min(wanted, 2 * elapsed);
    queued = current;
    readAt = now;
    cpu = cpuNow;
    busy = busyNow;
  }

  double deniedSeconds() {
    return deniedNanos / 1e9;
  }

  /** The share that it was denied of the two cores which a fight takes, 0 to 1. */
  double shareOfTwoCores() {
    return wantedOfTwoCores > 0 ? deniedOfTwoCores / wantedOfTwoCores : 0;
  }
}
