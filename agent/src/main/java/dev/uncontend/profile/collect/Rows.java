package dev.uncontend.profile.collect;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.loss.LossSum;
import dev.uncontend.profile.loss.Losses;
import java.util.ArrayList;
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
    List<Hotspot> rows = new ArrayList<>();
    for (HotspotLog log : logs.all()) {
      boolean hasWaits = log.waits.waitedNanos() > 0;
      List<LossSum> losses =
          hasWaits && waitsMatter
              ? List.of(log.losses.lost, log.waits.waited)
              : List.of(log.losses.lost);
      boolean contended = log.collided || LossSum.isContended(losses, runNanos);
      List<Hotspot> byHolder = contended ? splitByHolder(log) : List.of();
      rows.addAll(byHolder);
      if (byHolder.isEmpty() && (log.isWritten || hasWaits)) {
        Hotspot row = rowOf(log.field.name, log, log.losses, 1, contended);
        if (amender != null) {
          amender.accept(row, diagnosis.obstacleToAdds(log));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /** A row with the counts of this log, and with a share of these losses. */
  private Hotspot rowOf(
      String name, HotspotLog log, Losses losses, double share, boolean contended) {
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
      diagnosis.judge(row, log, losses);
    }
    return row;
  }

  /** A row for each holder if threads fight over the JDK objects of several, and otherwise none. */
  private List<Hotspot> splitByHolder(HotspotLog whole) {
    int contendedHolders = 0;
    double transfers = 0;
    double operations = 0;
    for (Map.Entry<String, HotspotLog> holder : whole.byHolder.entrySet()) {
      if (logs.get(holder.getKey()) != null) {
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
