package dev.uncontend.analysis;

import dev.uncontend.model.Access;
import dev.uncontend.model.Change;
import dev.uncontend.model.Change.Kind;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Report;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Compares two reports by what each hotspot costs per second, and tells change from noise. */
public final class Differ {
  private static final double STANDARD_ERRORS = 3;

  private final double tolerance;

  /** At a tolerance of 0.5, a cost has changed when one side is over 1.5 times the other. */
  public Differ(double tolerance) {
    this.tolerance = tolerance;
  }

  /** A field whose contention one of the runs could not have seen is listed apart from changes. */
  public Difference between(Report before, Report after) {
    Map<String, Rates> earlier = rates(before, after);
    Map<String, Rates> later = rates(after, before);
    Difference difference = new Difference(before, after);
    difference.unseenBefore = unseenBy(before, after, earlier);
    difference.unseenAfter = unseenBy(after, before, later);
    Set<String> names = new TreeSet<>(earlier.keySet());
    names.addAll(later.keySet());
    difference.unseenBefore.forEach(names::remove);
    difference.unseenAfter.forEach(names::remove);
    for (String name : names) {
      Rates from = earlier.getOrDefault(name, Rates.NONE);
      Rates to = later.getOrDefault(name, Rates.NONE);
      if (from.contended || to.contended) {
        Kind kind = kind(from, to);
        boolean dueToMachine =
            to.cost() > from.cost()
                ? mayBeDueToMachine(after, to, before)
                : mayBeDueToMachine(before, from, after);
        boolean unclear =
            (kind == Kind.WENT && to.unjudged) || (kind != Kind.UNCHANGED && dueToMachine);
        difference.changes.add(
            new Change(name, unclear ? Kind.UNCHANGED : kind, from, to, unclear, margin(from, to)));
        difference.totalBefore = difference.totalBefore.plus(from);
        difference.totalAfter = difference.totalAfter.plus(to);
      }
    }
    difference.changes.sort(
        Comparator.comparing((Change change) -> change.kind)
            .thenComparingDouble(change -> -Math.abs(change.after.cost() - change.before.cost())));
    difference.tolerance = tolerance;
    difference.totalMargin = margin(difference.totalBefore, difference.totalAfter);
    return difference;
  }

  /**
   * Whether the runs' shares of the machine can explain a change. Threads that are short of cores
   * collide less often, so they lose less CPU time. But they wait longer for a lock whose holder
   * has no core.
   */
  private static boolean mayBeDueToMachine(Report costlier, Rates rates, Report cheaper) {
    boolean cheaperHadLess =
        cheaper.conclusive == costlier.conclusive
            ? cheaper.machineShare() < costlier.machineShare()
            : costlier.conclusive;
    return Difference.haveUnlikeShares(costlier, cheaper)
        && (cheaperHadLess || rates.threadsWaiting > rates.coresLost);
  }

  /** The fields that one run finds contended, in a way that the blind one could not see. */
  private static List<String> unseenBy(Report blind, Report seeing, Map<String, Rates> blindRates) {
    Set<String> names = new TreeSet<>();
    for (Hotspot hotspot : seeing.hotspots) {
      if (hotspot.contended
          && !(blind.couldSee(hotspot) && ratesOf(hotspot, seeing, blind).contended)
          && !blindRates.getOrDefault(stableName(hotspot), Rates.NONE).contended) {
        names.add(stableName(hotspot));
      }
    }
    return List.copyOf(names);
  }

  /** The name without the line number, which any edit above that line would change. */
  static String stableName(Hotspot hotspot) {
    return hotspot.resolved ? hotspot.fieldName() : hotspot.name.replaceFirst(":[0-9]+$", "");
  }

  private static Map<String, Rates> rates(Report report, Report other) {
    Map<String, Rates> rates = new HashMap<>();
    for (Hotspot hotspot : report.hotspots) {
      rates.merge(stableName(hotspot), ratesOf(hotspot, report, other), Rates::plus);
    }
    return rates;
  }

  /** Waits are compared only if the other run could see them too. */
  private static Rates ratesOf(Hotspot hotspot, Report report, Report other) {
    String kindOfWait = hotspot.access == Access.SYNCHRONIZER ? Report.PARKING : Access.MONITOR.key;
    return other.sees.contains(kindOfWait)
        ? Rates.of(hotspot, report.seconds)
        : Rates.withoutWaits(hotspot, report.seconds);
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
    double factor = 1 + margin(larger, smaller);
    return smaller.contended
        ? larger.cost() > smaller.cost() * factor
            && larger.cost() > smaller.cost() + Rates.THRESHOLD_CORES
        : larger.cost() >= Math.min(smaller.cost(), Rates.THRESHOLD_CORES) * factor;
  }

  /** The relative difference that counts as noise. The order of the two does not matter. */
  private double margin(Rates one, Rates other) {
    double least = Math.min(one.cost(), other.cost());
    double ofThreshold =
        one.contended && other.contended && least > 0 ? Rates.THRESHOLD_CORES / least : 0;
    return Math.max(ofThreshold, Math.max(tolerance, samplingError(one, other)));
  }

  /** An estimate that is a sum over n samples has a relative standard error of 1 / sqrt(n). */
  private static double samplingError(Rates one, Rates other) {
    if (one.samples == 0 || other.samples == 0) {
      return 0;
    }
    return STANDARD_ERRORS * Math.sqrt(1 / one.samples + 1 / other.samples);
  }
}
