package dev.uncontend.analysis;

import dev.uncontend.model.Change;
import dev.uncontend.model.Change.Kind;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Compares two reports by the cores that each hotspot loses, and tells change from noise. */
public final class Differ {
  /** The cost from which a field counts as contended. */
  private static final double THRESHOLD_CORES = 0.01;

  private static final double STANDARD_ERRORS = 3;

  private final double tolerance;

  /** At a tolerance of 0.5, a cost has changed when one side is over 1.5 times the other. */
  public Differ(double tolerance) {
    this.tolerance = tolerance;
  }

  /**
   * A field whose contention one of the runs could not have seen has not changed, and is listed
   * apart.
   */
  public Difference between(Report before, Report after) {
    Map<String, Rates> earlier = rates(before);
    Map<String, Rates> later = rates(after);
    Set<String> unseenBefore = unseenBy(before, after, earlier);
    Set<String> unseenAfter = unseenBy(after, before, later);
    Set<String> names = new TreeSet<>(earlier.keySet());
    names.addAll(later.keySet());
    names.removeAll(unseenBefore);
    names.removeAll(unseenAfter);
    List<Change> changes = new ArrayList<>();
    for (String name : names) {
      Rates from = earlier.getOrDefault(name, Rates.NONE);
      Rates to = later.getOrDefault(name, Rates.NONE);
      if (from.contended || to.contended) {
        changes.add(new Change(name, kind(from, to), from, to));
      }
    }
    changes.sort(
        Comparator.comparing((Change change) -> change.kind)
            .thenComparingDouble(
                change -> -Math.abs(change.after.coresLost - change.before.coresLost)));
    return new Difference(
        before, after, changes, List.copyOf(unseenBefore), List.copyOf(unseenAfter), tolerance);
  }

  /** The fields that one run finds contended, in a way that the blind one could not see. */
  private static Set<String> unseenBy(Report blind, Report seeing, Map<String, Rates> blindRates) {
    Set<String> names = new TreeSet<>();
    for (Hotspot hotspot : seeing.hotspots) {
      if (hotspot.contended
          && !blind.couldSee(hotspot)
          && !blindRates.getOrDefault(stableName(hotspot), Rates.NONE).contended) {
        names.add(stableName(hotspot));
      }
    }
    return names;
  }

  /** The name without the line number, which any edit above that line would change. */
  static String stableName(Hotspot hotspot) {
    return hotspot.resolved ? hotspot.name : hotspot.name.replaceFirst(":[0-9]+$", "");
  }

  private static Map<String, Rates> rates(Report report) {
    Map<String, Rates> rates = new HashMap<>();
    for (Hotspot hotspot : report.hotspots) {
      rates.merge(stableName(hotspot), Rates.of(hotspot, report.seconds), Rates::plus);
    }
    return rates;
  }

  private Kind kind(Rates before, Rates after) {
    if (exceeds(after, before)) {
      return before.contended ? Kind.GREW : Kind.APPEARED;
    }
    if (exceeds(before, after)) {
      return after.contended ? Kind.SHRANK : Kind.WENT;
    }
    return Kind.UNCHANGED;
  }

  /** A field that merely wavers around the threshold has neither appeared nor gone. */
  private boolean exceeds(Rates larger, Rates smaller) {
    if (!larger.contended) {
      return false;
    }
    double factor = 1 + Math.max(tolerance, samplingError(larger, smaller));
    return smaller.contended
        ? larger.coresLost
            > Math.max(smaller.coresLost * factor, smaller.coresLost + THRESHOLD_CORES)
        : larger.coresLost >= Math.min(smaller.coresLost, THRESHOLD_CORES) * factor;
  }

  /** Each estimate is a sum over its samples, so its relative error is one over their root. */
  private static double samplingError(Rates one, Rates other) {
    if (one.samples == 0 || other.samples == 0) {
      return 0;
    }
    return STANDARD_ERRORS * Math.sqrt(1 / one.samples + 1 / other.samples);
  }
}
