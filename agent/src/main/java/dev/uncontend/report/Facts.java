package dev.uncontend.report;

import dev.uncontend.model.Element;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Site;
import dev.uncontend.model.Stack;
import dev.uncontend.model.Striping;
import dev.uncontend.model.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The figures and phrases about one hotspot, which the text and the page share. */
final class Facts {
  static final String SATURATED =
      "saturated: its cache line is at its limit, more cores won't help";

  private Facts() {}

  static double operationsPerSecond(Hotspot hotspot, double seconds) {
    return Figures.per((double) hotspot.counts.operations, seconds);
  }

  static double handoffShare(Hotspot hotspot) {
    return Figures.per((double) hotspot.handoffs, (double) hotspot.counts.operations);
  }

  static double retriesPerOperation(Hotspot hotspot) {
    return Figures.per((double) hotspot.counts.retries, (double) hotspot.counts.operations);
  }

  /** A dash where there is no compare-and-set that could retry. */
  static String retries(Hotspot hotspot) {
    return hotspot.counts.casAttempts == 0 ? "-" : Figures.ratio(retriesPerOperation(hotspot));
  }

  static double cores(long nanos, double seconds) {
    return Figures.per(nanos / 1e9, seconds);
  }

  static List<Site> writeSites(Hotspot hotspot) {
    return sites(hotspot, false);
  }

  static List<Site> readSites(Hotspot hotspot) {
    return sites(hotspot, true);
  }

  /** The stacks that lost time. What none of them accounts for gets a stack with no frames. */
  static List<Stack> costlyStacks(Hotspot hotspot) {
    List<Stack> stacks = new ArrayList<>();
    long rest = hotspot.lostNanos;
    for (Stack stack : hotspot.stacks) {
      if (stack.lostNanos > 0) {
        stacks.add(stack);
        rest = Math.max(0, rest - stack.lostNanos);
      }
    }
    // Rounding leaves up to a nanosecond for each stack.
    if (rest > hotspot.stacks.size()) {
      stacks.add(new Stack(List.of(), rest));
    }
    return stacks;
  }

  static String place(Location location) {
    return location + (location.jar.isEmpty() ? "" : " in " + location.jar);
  }

  static String hottestIndexes(Hotspot hotspot) {
    List<String> indexes = new ArrayList<>();
    for (Element element : hotspot.elements) {
      double share = Figures.per((double) element.operations, (double) hotspot.counts.operations);
      indexes.add("[" + element.index + "] " + Figures.percent(share));
    }
    return "hottest indexes: " + String.join(", ", indexes);
  }

  /** What was redirected and saved, then what it cost. */
  static List<String> striping(Striping striping) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Figures.count((double) striping.operations)
            + " adds redirected on "
            + Figures.of(striping.instances, "instance")
            + ", saving about "
            + Figures.nanos((double) striping.savedNanos)
            + " of CPU (estimated)");
    StringBuilder costs = new StringBuilder(Figures.of(striping.settles, "settle"));
    if (striping.settles > 0) {
      costs.append(", the longest ").append(Figures.nanos((double) striping.longestSettleNanos));
    }
    String separator = "; drops: ";
    for (Map.Entry<String, Long> drop : striping.drops.entrySet()) {
      costs.append(separator).append(drop.getValue()).append(" (" + drop.getKey() + ")");
      separator = ", ";
    }
    lines.add(costs + (striping.drops.isEmpty() ? "; no drops" : ""));
    if (striping.capReached) {
      lines.add("the cap on striped instances was reached, so some were left alone");
    }
    return lines;
  }

  private static List<Site> sites(Hotspot hotspot, boolean reading) {
    List<Site> sites = new ArrayList<>();
    for (Site site : hotspot.sites) {
      if ((site.use == Use.READ) == reading) {
        sites.add(site);
      }
    }
    return sites;
  }
}
