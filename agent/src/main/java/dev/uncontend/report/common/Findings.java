package dev.uncontend.report.common;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Ranks a report's hotspots by both kinds of loss, and tells those that are worth a reader's time.
 */
public final class Findings {
  private static final double MINOR_SHARE = 0.01;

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

  /** The contended hotspots that are not {@linkplain #isMinor minor}. */
  public static List<Hotspot> major(Report report) {
    List<Hotspot> major = new ArrayList<>();
    for (Hotspot hotspot : contended(report)) {
      if (!isMinor(hotspot, report)) {
        major.add(hotspot);
      }
    }
    return major;
  }

  /** Whether it costs under 1% of the process's CPU time. A repaired one may have cost more. */
  public static boolean isMinor(Hotspot hotspot, Report report) {
    return !hotspot.wasRepaired() && hotspot.costNanos() < MINOR_SHARE * report.cpuSeconds() * 1e9;
  }

  /** The threads that waited for a contended monitor or lock, on average. */
  public static double threadsWaiting(Report report) {
    double nanos = 0;
    for (Hotspot hotspot : report.hotspots) {
      nanos += hotspot.contended ? (double) hotspot.waitedNanos : 0;
    }
    return Numbers.quotient(nanos / 1e9, report.seconds);
  }
}
