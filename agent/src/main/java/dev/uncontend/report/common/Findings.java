package dev.uncontend.report.common;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ranks a report's hotspots by cost, and decides which of them are worth a reader's time. */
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

  /** All hotspots, by the sum of CPU time lost and time waited, highest first. */
  public static List<Hotspot> ranked(Report report) {
    List<Hotspot> ranked = new ArrayList<>(report.hotspots);
    ranked.sort(COSTLIEST_FIRST);
    return ranked;
  }

  /** The hotspots that get a row in the text: those that are notable and not minor. */
  public static List<Hotspot> major(Report report) {
    List<Hotspot> major = new ArrayList<>();
    for (Hotspot hotspot : ranked(report)) {
      if (isNotable(hotspot, report) && !isMinor(hotspot, report)) {
        major.add(hotspot);
      }
    }
    return major;
  }

  /** The costliest field that is worth fixing and has no repair in place, or null. */
  public static @Nullable Hotspot firstToFix(Report report) {
    for (Hotspot hotspot : ranked(report)) {
      if (isWorthFixing(hotspot, report) && !hotspot.isRepaired()) {
        return hotspot;
      }
    }
    return null;
  }

  /** Whether it is contended, or its estimated cost is as high as that of a contended field. */
  public static boolean isNotable(Hotspot hotspot, Report report) {
    return hotspot.contended || Rates.of(hotspot, report.seconds).cost() >= Rates.THRESHOLD_CORES;
  }

  public static boolean isWorthFixing(Hotspot hotspot, Report report) {
    double cpuNanos = report.cpuSeconds() * 1e9;
    return isNotable(hotspot, report)
        && ((double) hotspot.lostNanos >= LOST_SHARE_WORTH_FIXING * cpuNanos
            || (double) hotspot.waitedNanos >= WAITED_SHARE_WORTH_FIXING * cpuNanos);
  }

  /**
   * Whether it costs too little to fix. A repaired one is not minor, since it used to cost more.
   */
  public static boolean isMinor(Hotspot hotspot, Report report) {
    return !hotspot.wasRepaired() && !isWorthFixing(hotspot, report);
  }

  /** Whether it is not called contended, although its figures do not rule that out. */
  public static boolean isUnjudged(Hotspot hotspot, Report report) {
    return Rates.of(hotspot, report.seconds).unjudged;
  }

  /** Whether all fields together cost as much as one that is worth fixing. */
  static boolean isTotalWorthFixing(Report report) {
    double waitingWorthFixing = WAITED_SHARE_WORTH_FIXING * report.environment.coresUsed;
    return report.lostShare >= LOST_SHARE_WORTH_FIXING
        || threadsWaiting(report) >= Math.max(Rates.THRESHOLD_CORES, waitingWorthFixing);
  }

  /** Whether no field is notable, and all of them together cost too little to give a figure. */
  public static boolean isQuiet(Report report) {
    for (Hotspot hotspot : report.hotspots) {
      if (isNotable(hotspot, report)) {
        return false;
      }
    }
    return !isTotalWorthFixing(report);
  }

  /** The threads that waited for any monitor or lock, on average. */
  public static double threadsWaiting(Report report) {
    double nanos = 0;
    for (Hotspot hotspot : report.hotspots) {
      nanos += (double) hotspot.waitedNanos;
    }
    return Numbers.quotient(nanos / 1e9, report.seconds);
  }
}
