package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WaitNames;
import dev.uncontend.naming.WaitSite;
import dev.uncontend.profile.waits.WaitSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Sums the samples of waiting threads by monitor and lock. Like the others, they are named late.
 */
final class WaitTable {
  private static final int MOST_LOGS = 200;
  private static final int MOST_UNNAMED = 128;
  private static final long DETAIL_BYTES = 2 << 20;

  /**
   * A waiter that has moved on leaves its time to the next, which takes at most so many times its
   * own.
   */
  private static final double MOST_INHERITED = 3;

  private static final double BUSY_CORE = 0.7;

  private final MemoryBudget budget = new MemoryBudget(DETAIL_BYTES);
  private final Map<String, WaitLog> logs = new HashMap<>();
  private final List<WaitSample> unnamed = new ArrayList<>();
  private final Map<WaitSample.State, Double> unplaced = new EnumMap<>(WaitSample.State.class);
  private final Namer namer;
  private final long start;
  private long samples;

  WaitTable(Namer namer, long start) {
    this.namer = namer;
    this.start = start;
  }

  /**
   * Takes in samples. They are named if a report is due, if there are many, or if their loaders
   * might be closed.
   */
  void add(List<WaitSample> taken, boolean forReport) {
    unnamed.addAll(taken);
    if (!unnamed.isEmpty() && (forReport || unnamed.size() > MOST_UNNAMED || isAnyPerishable())) {
      WaitNames names = new WaitNames(namer);
      for (WaitSample sample : unnamed) {
        if (!sample.hasPerished()) {
          count(sample, names);
        }
      }
      unnamed.clear();
    }
  }

  private boolean isAnyPerishable() {
    for (WaitSample sample : unnamed) {
      for (int i = 0; i < sample.frames.length; i++) {
        if (!ClassFiles.isBuiltIn(sample.frames[i].getDeclaringClass().getClassLoader())) {
          return true;
        }
      }
    }
    return false;
  }

  private void count(WaitSample sample, WaitNames names) {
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
      samples += sample.isRepeated ? 0 : 1;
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

  /**
   * Adds the waits to the hotspots of their names, and makes those that are missing.
   *
   * @param cpuNanos the CPU time that no other loss has claimed
   */
  void addTo(
      Map<String, Hotspot.Builder> hotspots,
      Report.Builder report,
      Environment environment,
      double cpuNanos) {
    double claimed = 0;
    for (WaitLog log : logs.values()) {
      claimed += log.spinNanos();
    }
    // With its one core busy, a process would be no faster if nobody waited.
    boolean waitsCost =
        environment.cores > 1
            || environment.coresUsed + environment.starvedSeconds / report.seconds < BUSY_CORE;
    for (WaitLog log : logs.values()) {
      if (log.showsWaits()) {
        hotspots.putIfAbsent(log.field.name, log.newHotspot());
        log.addTo(
            hotspots.get(log.field.name),
            waitsCost && log.isContended(Math.round(report.seconds * 1e9)),
            report.timelineStep,
            environment.cores == 1 ? 0 : claimed > cpuNanos ? cpuNanos / claimed : 1);
      }
    }
  }
}
