package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WaitNames;
import dev.uncontend.naming.WaitSite;
import dev.uncontend.profile.waits.WaitSample;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sums the samples of waiting threads by monitor and lock. */
final class WaitTable {
  private static final int MOST_LOGS = 200;

  private static final long DETAIL_BYTES = 2 << 20;

  /**
   * A waiter that has moved on leaves its time to the next, which takes at most so many times its
   * own.
   */
  private static final double MOST_INHERITED = 3;

  private final MemoryBudget budget = new MemoryBudget(DETAIL_BYTES);
  private final Map<String, WaitLog> logs = new HashMap<>();

  private final Map<WaitSample.State, Double> unplaced = new EnumMap<>(WaitSample.State.class);
  private final Namer namer;
  private final WaitNames names;
  private final long start;
  private long samples;

  WaitTable(Namer namer, long start) {
    this.namer = namer;
    this.names = new WaitNames(namer);
    this.start = start;
  }

  void add(List<WaitSample> taken) {
    for (WaitSample sample : taken) {
      if (!sample.hasPerished()) {
        count(sample);
      }
    }
  }

  private void count(WaitSample sample) {
    boolean running = sample.state == WaitSample.State.RUNNING;
    WaitSite site =
        sample.state == WaitSample.State.BLOCKED ? null : names.lockAt(sample.frames, running);
    if (site == null && sample.state != WaitSample.State.PARKED) {
      site = names.monitorAt(sample.frames, running, sample.holderLine);
    }
    boolean harmless = (site != null || !running) && names.isHarmless(sample.frames);
    double nanos = sample.weightNanos;
    if (!running) {
      double left = unplaced.getOrDefault(sample.state, 0.0);
      boolean movedOn = site == null && !harmless && !sample.stayed;
      unplaced.put(sample.state, movedOn ? left + nanos : 0);
      nanos += Math.min(left, MOST_INHERITED * nanos);
    }
    if (site != null && !harmless) {
      samples++;
      logOf(site).add(sample, nanos, Math.max(0, sample.nanos - start), site, namer);
    }
  }

  private WaitLog logOf(WaitSite site) {
    WaitLog log = logs.get(site.field.name);
    if (log == null) {
      if (logs.size() == MOST_LOGS) {
        WaitLog least =
            Collections.min(logs.values(), Comparator.comparingDouble(WaitLog::waitedNanos));
        logs.remove(least.field.name);
        least.discard();
      }
      log = new WaitLog(site.field, site.type, budget);
      logs.put(site.field.name, log);
    }
    return log;
  }

  Set<String> names() {
    return logs.keySet();
  }

  /** The stacks that were at a monitor or a lock. */
  long samples() {
    return samples;
  }

  Collection<WaitLog> all() {
    return logs.values();
  }
}
