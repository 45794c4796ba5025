package dev.uncontend.report.common;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ranks a report's hotspots by both kinds of loss, and tells those that are worth a reader's time.
 */
public final class Findings {
  /** The share of the process's CPU time from which a loss is worth fixing. */
  private static final double LOST_SHARE_WORTH_FIXING = 0.01;

  /** The same for time waited. It is higher, since a waiting thread leaves its core to others. */
  private static final double WAITED_SHARE_WORTH_FIXING = 0.05;

  private static final Comparator<Hotspot> COSTLIEST_FIRST =
      new Comparator<>() {
        @Override
        public int compare(Hotspot one, Hotspot other) {
          int byCost = Double.compare(other.costNanos(), one.costNanos());
          return byCost != 0
              ? byCost
              : Long.compare(other.stripedOperations(), one.stripedOperations());
        }
      };

  private Findings() {}

  /** All hotspots, by CPU time lost and time waited together. */
  public static List<Hotspot> ranked(Report report) {
    List<Hotspot> ranked = new ArrayList<>(report.hotspots);
    ranked.sort(COSTLIEST_FIRST);
    return ranked;
  }

  public static List<Hotspot> contended(Report report) {
    List<Hotspot> contended = new ArrayList<>();
    for (Hotspot hotspot : ranked(report)) {
      if (hotspot.contended) {
        contended.add(hotspot);
      }
    }
    return contended;
  }

  /** The hotspots that are contended, or that cost as much as a contended one. */
  public static List<Hotspot> notable(Report report) {
    List<Hotspot> notable = new ArrayList<>();
    for (Hotspot hotspot : ranked(report)) {
      if (isNotable(hotspot, report)) {
        notable.add(hotspot);
      }
    }
    return notable;
  }

  /** The notable hotspots that are not {@linkplain #isMinor minor}. */
  public static List<Hotspot> major(Report report) {
    List<Hotspot> major = new ArrayList<>();
    for (Hotspot hotspot : notable(report)) {
      if (!isMinor(hotspot, report)) {
        major.add(hotspot);
      }
    }
    return major;
  }

  /** Whether it costs too little to be worth fixing. A repaired one may have cost more. */
  public static boolean isMinor(Hotspot hotspot, Report report) {
    return !hotspot.wasRepaired() && !isCostly(hotspot, report);
  }

  /**
   * Whether it is notable, and lost or waited enough of the process's CPU time to be worth fixing.
   */
  public static boolean isCostly(Hotspot hotspot, Report report) {
    double cpuNanos = report.cpuSeconds() * 1e9;
    return isNotable(hotspot, report)
        && ((double) hotspot.lostNanos >= LOST_SHARE_WORTH_FIXING * cpuNanos
            || (double) hotspot.waitedNanos >= WAITED_SHARE_WORTH_FIXING * cpuNanos);
  }

  /** Whether all fields together cost as much as one that is worth fixing. */
  static boolean isCostlyInAll(Report report) {
    return report.lostShare >= LOST_SHARE_WORTH_FIXING
        || threadsWaiting(report)
            >= Math.max(
                Rates.THRESHOLD_CORES, WAITED_SHARE_WORTH_FIXING * report.environment.coresUsed);
  }

  /** Whether no field is notable, and all of them together cost too little to give a figure. */
  public static boolean isQuiet(Report report) {
    return notable(report).isEmpty() && !isCostlyInAll(report);
  }

  /** The costliest field that is worth fixing and has no repair in place, or null. */
  public static @Nullable Hotspot firstToFix(Report report) {
    for (Hotspot hotspot : ranked(report)) {
      if (isCostly(hotspot, report) && (!hotspot.wasRepaired() || hotspot.wasWithdrawn())) {
        return hotspot;
      }
    }
    return null;
  }

  /** Whether it is not contended although its own figures leave that open. */
  public static boolean isUnjudged(Hotspot hotspot, Report report) {
    return Rates.of(hotspot, report.seconds).unjudged;
  }

  /** The threads that waited for any monitor or lock, on average. */
  public static double threadsWaiting(Report report) {
    double nanos = 0;
    for (Hotspot hotspot : report.hotspots) {
      nanos += (double) hotspot.waitedNanos;
    }
    return Numbers.quotient(nanos / 1e9, report.seconds);
  }

  private static boolean isNotable(Hotspot hotspot, Report report) {
    return hotspot.contended || Rates.of(hotspot, report.seconds).cost() >= Rates.THRESHOLD_CORES;
  }
}
