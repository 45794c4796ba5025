package dev.uncontend.profile.collect;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.analysis.HotspotMerger;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.loss.LossSum;
import dev.uncontend.profile.loss.Losses;
import dev.uncontend.profile.loss.Timeline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Makes the rows of one report from the fields' logs, and decides which are contended. */
final class Rows {
  /** A process with one core keeps that core busy if it asks for this share of it. */
  private static final double BUSY_CORE_SHARE = 0.7;

  /** A holder's object is contended if it has this share of the field's cache-line transfers. */
  private static final double MIN_HOLDER_SHARE = 0.02;

  /** A field is split only if its holders have this share of its transfers and its operations. */
  private static final double MIN_COVERED_SHARE = 0.9;

  private final HotspotTable logs;
  private final long runNanos;
  private final Explainer explainer;
  private final Diagnosis diagnosis;
  private final boolean findsAllRoles;

  /** False if the process keeps its only core busy, so that it would be no faster without waits. */
  private final boolean waitsMatter;

  // These two are below 1 where the estimates add up to more CPU time than the process had.
  private final double writeScale;
  private final double spinScale;

  /** With {@code findsAllRoles}, even a field that is not contended or shared gets its role. */
  Rows(
      HotspotTable logs,
      long runNanos,
      Environment environment,
      Explainer explainer,
      boolean findsAllRoles) {
    this.logs = logs;
    this.runNanos = runNanos;
    this.explainer = explainer;
    this.findsAllRoles = findsAllRoles;
    this.diagnosis = new Diagnosis(Stripes.breakEven(environment.cores));
    double lost = 0;
    double spun = 0;
    for (HotspotLog log : logs.all()) {
      lost += log.losses.lost.nanos();
      spun += log.waits.spinNanos();
    }
    double cpuNanos = environment.coresUsed * (double) runNanos;
    double cpuLeft = Math.max(0, cpuNanos - lost);
    double starvedCores = environment.starvedSeconds * 1e9 / (double) runNanos;
    waitsMatter = environment.cores > 1 || environment.coresUsed + starvedCores < BUSY_CORE_SHARE;
    writeScale = cpuNanos > 0 && lost > cpuNanos ? cpuNanos / lost : 1;
    spinScale = environment.cores == 1 ? 0 : spun > cpuLeft ? cpuLeft / spun : 1;
  }

  /** For the amender, see {@link Collector#report}. */
  List<Hotspot> build(@Nullable BiConsumer<Hotspot, Obstacle> amender) {
    Map<String, Hotspot> rows = new LinkedHashMap<>();
    for (HotspotLog log : logs.all()) {
      if (log.isWritten) {
        for (Hotspot row : rowsOf(log, amender)) {
          rows.put(row.name, row);
        }
      }
    }
    for (HotspotLog log : logs.all()) {
      if (!log.isWritten && log.waits.waitedNanos() > 0) {
        Hotspot waits = rowsOf(log, amender).get(0);
        // A field that holds a JDK object may have a row already, for the atomic in that object.
        Hotspot written = rows.putIfAbsent(waits.name, waits);
        if (written != null) {
          HotspotMerger.addWaits(written, waits, Timeline.stepOf(runNanos));
        }
      }
    }
    return new ArrayList<>(rows.values());
  }

  private List<Hotspot> rowsOf(HotspotLog log, @Nullable BiConsumer<Hotspot, Obstacle> amender) {
    boolean writesContend = log.collided || LossSum.isContended(List.of(log.losses.lost), runNanos);
    List<Hotspot> byHolder = writesContend ? splitByHolder(log) : List.of();
    if (!byHolder.isEmpty()) {
      return byHolder;
    }
    Hotspot row = rowOf(log.field.name, log, log.losses, 1, writesContend);
    if (amender != null) {
      amender.accept(row, diagnosis.obstacleToAdds(log));
    }
    return List.of(row);
  }

  /** A row with the counts of this log, and with a share of these losses. */
  private Hotspot rowOf(
      String name, HotspotLog log, Losses losses, double share, boolean writesContend) {
    boolean contended =
        writesContend
            || (waitsMatter
                && log.waits.waitedNanos() > 0
                && LossSum.isContended(List.of(log.losses.lost, log.waits.waited), runNanos));
    double spinNanos = log.waits.spinNanos() * spinScale;
    double lostNanos = losses.lost.nanos() * writeScale * share + spinNanos;
    Hotspot row = log.toRow(name, lostNanos, log.waits.waitedNanos());
    row.contended = contended;
    row.spinNanos = Math.round(spinNanos);
    row.reads = Math.round(losses.reads * share);
    row.handoffs = Math.round(losses.handoffs * share);
    row.timeline =
        losses.timeline.moments(runNanos, row.counts.operations, row.lostNanos, row.waitedNanos);
    if (contended || row.shared || log.sites.unsampledAdds > 0 || findsAllRoles) {
      log.evidence.describe(row, explainer);
    }
    if (contended) {
      diagnosis.judge(row, log, losses, writesContend);
    }
    return row;
  }

  /** A row for each holder if threads fight over the JDK objects of several, and otherwise none. */
  private List<Hotspot> splitByHolder(HotspotLog whole) {
    int contendedHolders = 0;
    double transfers = 0;
    double operations = 0;
    for (Map.Entry<String, HotspotLog> holder : whole.byHolder.entrySet()) {
      HotspotLog own = logs.get(holder.getKey());
      if (own != null && own.isWritten) {
        // The holder has a row of its own, as that of a queue does, and names must be unique.
        return List.of();
      }
      double contendedTransfers = contendedTransfers(holder.getValue(), whole);
      contendedHolders += contendedTransfers > 0 ? 1 : 0;
      transfers += contendedTransfers;
      operations += holder.getValue().sites.sampledOperations();
    }
    if (contendedHolders < 2
        || transfers < MIN_COVERED_SHARE * whole.transfers
        || operations < MIN_COVERED_SHARE * whole.sites.sampledOperations()) {
      return List.of();
    }
    List<Hotspot> rows = new ArrayList<>();
    for (Map.Entry<String, HotspotLog> holder : whole.byHolder.entrySet()) {
      double share = contendedTransfers(holder.getValue(), whole) / transfers;
      Hotspot row = rowOf(holder.getKey(), holder.getValue(), whole.losses, share, share > 0);
      row.jdkField = whole.field.name;
      row.heldBy = List.of();
      rows.add(row);
    }
    return rows;
  }

  private static double contendedTransfers(HotspotLog part, HotspotLog whole) {
    return part.transfers > MIN_HOLDER_SHARE * whole.transfers ? part.transfers : 0;
  }
}
