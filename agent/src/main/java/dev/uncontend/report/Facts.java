package dev.uncontend.report;

import dev.uncontend.model.Element;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Stack;
import dev.uncontend.model.Striping;
import dev.uncontend.model.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The figures and phrases about one hotspot, which the text and the page share. */
final class Facts {
  private Facts() {}

  /** The figures of each hotspot, one row each and in the given order. */
  static Table table(List<Hotspot> hotspots, double seconds) {
    Table table =
        new Table("#", "field", "ops/s", "handoffs", "retries/op", "cores lost", "what to do");
    for (Hotspot hotspot : hotspots) {
      double operations = (double) hotspot.counts.operations;
      double handoffs = Figures.per((double) hotspot.handoffs, operations);
      double retries = Figures.per((double) hotspot.counts.retries, operations);
      int rank = table.rows.size() + 1;
      table
          .row()
          .number(Integer.toString(rank), rank)
          .text(hotspot.name)
          .count(Figures.per(operations, seconds))
          .number(Figures.percent(handoffs), handoffs)
          .number(hotspot.counts.casAttempts == 0 ? "-" : Figures.ratio(retries), retries)
          .ratio(cores(hotspot.lostNanos, seconds))
          .text(Remedy.brief(hotspot));
    }
    return table;
  }

  /** What holds for only some hotspots. */
  static List<String> remarks(Hotspot hotspot) {
    List<String> remarks = new ArrayList<>();
    if (hotspot.caller != null) {
      remarks.add("called from " + place(hotspot.caller));
    }
    if (!hotspot.elements.isEmpty()) {
      remarks.add(hottestIndexes(hotspot));
    }
    if (hotspot.saturated) {
      remarks.add("saturated: its cache line is at its limit, so more cores will not help");
    }
    return remarks;
  }

  static boolean wasLeftAlone(Hotspot hotspot, Report report) {
    return report.stripeRequested
        && hotspot.contended
        && hotspot.striping == null
        && !hotspot.obstacle.isEmpty();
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

  private static String hottestIndexes(Hotspot hotspot) {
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
