package dev.uncontend.profile.machine;

import java.util.Map;

/**
 * Adds up the CPU time that the process was ready to use and did not get.
 *
 * <p>Linux counts each thread's time in the run queue. That includes the time for which the
 * process's own threads queue behind each other, so it counts only as far as the process left cores
 * unused and other processes used them. A thread's count is lost when it ends, so the counts are
 * read periodically. Readings are less frequent in a long run and with many threads.
 */
final class Starvation {
  private static final long SHORTEST_GAP_NANOS = 100_000_000;
  private static final long USUAL_GAP_NANOS = 1_000_000_000;

  // Reading one thread's count takes some 15 microseconds.
  private static final long MIN_GAP_PER_THREAD_NANOS = 5_000_000;
  private static final long MAX_GAP_PER_THREAD_NANOS = 20_000_000;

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
    long longest = Math.max(USUAL_GAP_NANOS, queued.size() * MAX_GAP_PER_THREAD_NANOS);
    long shortest = Math.max(SHORTEST_GAP_NANOS, queued.size() * MIN_GAP_PER_THREAD_NANOS);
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
    // Queueing hides no contention if the process wanted only one core.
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

  /**
   * The share of the wanted CPU time that was denied, counting only the two cores that contention
   * needs.
   */
  double deniedShareOfTwoCores() {
    return wantedOfTwoCores > 0 ? deniedOfTwoCores / wantedOfTwoCores : 0;
  }
}
