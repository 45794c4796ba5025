package dev.uncontend.profile.collect;

import dev.uncontend.model.Access;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.profile.loss.LossSum;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Joins each field's writes and waits into the row of a report, and decides if it is contended. */
final class Rows {
  private static final double BUSY_CORE = 0.7;

  private final Collection<HotspotLog> written;
  private final Map<String, WaitLog> waitedFor = new HashMap<>();
  private final ReportScope scope;

  /** With its one core busy, a process would be no faster if nobody waited. */
  private final boolean waitsCost;

  // These are below 1 where the estimates claim more CPU time than the process had.
  private final double writeScale;
  private final double spinScale;

  Rows(
      Collection<HotspotLog> written,
      Collection<WaitLog> waits,
      ReportScope scope,
      Environment environment) {
    this.written = written;
    this.scope = scope;
    double lost = 0;
    for (HotspotLog log : written) {
      lost += log.losses.lost.nanos();
    }
    double spun = 0;
    for (WaitLog log : waits) {
      if (log.showsWaits()) {
        waitedFor.put(log.field.name, log);
        spun += log.spinNanos();
      }
    }
    double cpuNanos = environment.coresUsed * (double) scope.runNanos;
    double cpuLeft = Math.max(0, cpuNanos - lost);
    double starvedCores = environment.starvedSeconds * 1e9 / (double) scope.runNanos;
    waitsCost = environment.cores > 1 || environment.coresUsed + starvedCores < BUSY_CORE;
    writeScale = cpuNanos > 0 && lost > cpuNanos ? cpuNanos / lost : 1;
    spinScale = environment.cores == 1 ? 0 : spun > cpuLeft ? cpuLeft / spun : 1;
  }

  /** For the amender, see {@link Collector#report}. */
  Collection<Hotspot.Builder> build(@Nullable BiConsumer<Hotspot.Builder, Obstacle> amender) {
    Map<String, Hotspot.Builder> byName = new HashMap<>();
    for (HotspotLog log : written) {
      // The monitor of an atomic shares its name, and says nothing about its writes.
      WaitLog waits = log.type.access == Access.SYNCHRONIZER ? waitedFor.get(log.field.name) : null;
      boolean contended = log.collided || isContended(log, waits);
      for (Hotspot.Builder row : log.toHotspots(scope, contended, writeScale)) {
        if (amender != null && row.jdkField.isEmpty()) {
          amender.accept(row, Obstacles.ofAdds(log, scope.addsPerSettle));
        }
        byName.put(row.name, row);
      }
    }
    for (WaitLog waits : waitedFor.values()) {
      byName.putIfAbsent(waits.field.name, waits.newHotspot());
      waits.addTo(
          byName.get(waits.field.name), isContended(null, waits), scope.timelineStep, spinScale);
    }
    return byName.values();
  }

  private boolean isContended(@Nullable HotspotLog writes, @Nullable WaitLog waits) {
    List<LossSum> losses = new ArrayList<>();
    if (writes != null) {
      losses.add(writes.losses.lost);
    }
    if (waits != null && waitsCost) {
      losses.addAll(waits.losses());
    }
    return LossSum.isContended(losses, scope.runNanos);
  }
}
