package dev.uncontend.report.common;

import dev.uncontend.model.Access;
import dev.uncontend.model.Element;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Stack;
import dev.uncontend.model.Use;
import dev.uncontend.report.advice.Remedy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The figures and phrases about one hotspot, which the text and the page share. */
public final class HotspotWording {
  /** Why a row that {@linkplain #hasHardwareAdds has hardware adds} costs time without retries. */
  public static final String HARDWARE_ADDS =
      "hardware add never retries; its cost shows as handoffs";

  private static final int SITES_SHOWN = 3;

  private HotspotWording() {}

  /** The figures of each hotspot, one row each and in the given order. */
  public static Table table(List<Hotspot> hotspots, Report report) {
    boolean waits = Findings.threadsWaiting(report) > 0;
    Table table = new Table();
    for (Hotspot hotspot : hotspots) {
      boolean counted = hotspot.hasCountedWrites();
      double operations = (double) hotspot.counts.operations;
      double handoffs = counted ? Numbers.quotient((double) hotspot.handoffs, operations) : 0;
      double retries = Numbers.quotient((double) hotspot.counts.retries, operations);
      int rank = table.rows.size() + 1;
      Table.Row row = table.row().number("#", Integer.toString(rank), rank);
      row.text("field", hotspot.name);
      row.count("ops/s", Numbers.quotient(operations, report.seconds), counted);
      row.number("handoffs", counted ? Numbers.percent(handoffs) : "-", handoffs);
      row.number(
          "retries/op", hotspot.counts.casAttempts > 0 ? Numbers.ratio(retries) : "-", retries);
      row.ratio("cores lost", cores(hotspot.lostNanos, report.seconds));
      if (waits) {
        row.ratio("waiting", cores(hotspot.waitedNanos, report.seconds));
      }
      row.text("what to do", Remedy.of(hotspot, report).brief);
    }
    return table;
  }

  /** Extra lines on a hotspot's holders, caller, neighbours, hot indexes and saturation. */
  public static List<String> remarks(Hotspot hotspot) {
    List<String> remarks = new ArrayList<>();
    if (hotspot.access == Access.SYNCHRONIZER) {
      remarks.add((hotspot.type.startsWith("A") ? "an " : "a ") + hotspot.type);
    }
    if (!hotspot.jdkField.isEmpty()) {
      remarks.add("the atomic is its object's " + hotspot.jdkField);
    }
    if (!hotspot.heldBy.isEmpty()) {
      remarks.add("held by " + String.join(", ", hotspot.heldBy));
    }
    Location callerOfFirstSite = hotspot.sites.isEmpty() ? null : hotspot.sites.get(0).caller;
    if (hotspot.caller != null && !hotspot.caller.equals(callerOfFirstSite)) {
      remarks.add("called from " + place(hotspot.caller));
    }
    if (!hotspot.sharesLineWith.isEmpty()) {
      remarks.add("shares its cache line with " + String.join(", ", neighbours(hotspot)));
    }
    List<String> indexes = new ArrayList<>();
    for (Element element : hotspot.elements) {
      double share =
          Numbers.quotient((double) element.operations, (double) hotspot.counts.operations);
      indexes.add("[" + element.index + "] " + Numbers.percent(share));
    }
    if (!indexes.isEmpty()) {
      remarks.add("hottest indexes: " + String.join(", ", indexes));
    }
    if (hotspot.isSaturated() && hotspot.contended) {
      remarks.add("saturated: its cache line is at its limit, so more cores will not help");
    }
    return remarks;
  }

  /** What else is on the cache line of a falsely shared hotspot. */
  public static List<String> neighbours(Hotspot hotspot) {
    List<String> names = new ArrayList<>(hotspot.sharesLineWith);
    String itself = hotspot.isArray() ? "other indexes of it" : "other instances of it";
    Collections.replaceAll(names, hotspot.name, itself);
    return names;
  }

  /** The cores that this much CPU time keeps busy over this many seconds. */
  public static double cores(long nanos, double seconds) {
    return Numbers.quotient(nanos / 1e9, seconds);
  }

  /** The hotspot's stacks, and one with no frames for the time that they do not account for. */
  public static List<Stack> stacksWithRemainder(Hotspot hotspot) {
    long lost = hotspot.lostNanos;
    long waited = hotspot.waitedNanos;
    for (Stack stack : hotspot.stacks) {
      lost = Math.max(0, lost - stack.lostNanos);
      waited = Math.max(0, waited - stack.waitedNanos);
    }
    // Each stack's time was rounded, which can leave a nanosecond or two over for each.
    long rounding = 2L * hotspot.stacks.size();
    List<Stack> stacks = new ArrayList<>(hotspot.stacks);
    stacks.add(new Stack(List.of(), lost > rounding ? lost : 0, waited > rounding ? waited : 0));
    return stacks;
  }

  /** The name of the frame for a hotspot's waits, which a flame graph keeps apart from CPU time. */
  public static String waitFrame(Hotspot hotspot) {
    return hotspot.name + " [waited]";
  }

  /** The cores lost and the threads waiting of these hotspots together, leaving out a zero. */
  public static String cost(List<Hotspot> hotspots, Report report) {
    double lostCores = 0;
    double threads = 0;
    for (Hotspot hotspot : hotspots) {
      lostCores += cores(hotspot.lostNanos, report.seconds);
      threads += cores(hotspot.waitedNanos, report.seconds);
    }
    String lost = Numbers.ratio(lostCores) + " cores lost";
    String waiting = Numbers.ratio(threads) + " threads waiting";
    return threads == 0 ? lost : lostCores == 0 ? waiting : lost + ", " + waiting;
  }

  /** Whether some site adds to one of these atomics without a compare-and-set. */
  public static boolean hasHardwareAdds(List<Hotspot> hotspots) {
    for (Hotspot hotspot : hotspots) {
      for (Site site : hotspot.sites) {
        boolean adds = site.use == Use.ADD || site.use == Use.ADD_AND_USE;
        if (hotspot.access.isAtomicClass() && adds && site.counts.casAttempts == 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The lines that a terminal shows for a hotspot's busiest write sites and their callers. */
  public static List<String> siteLines(Hotspot hotspot) {
    List<String> lines = new ArrayList<>();
    Set<Location> places = new HashSet<>();
    for (Site site : hotspot.writeSites()) {
      if (places.add(site.location) && places.size() <= SITES_SHOWN) {
        lines.add("at " + place(site.location));
        lines.addAll(callers(site, "   "));
      }
    }
    if (places.size() > SITES_SHOWN) {
      lines.add("and " + Numbers.counted(places.size() - SITES_SHOWN, "more site"));
    }
    return lines;
  }

  /** The phrases for a site's caller and its origin, if it has them, each after the prefix. */
  public static List<String> callers(Site site, String prefix) {
    List<String> callers = new ArrayList<>();
    if (site.caller != null) {
      callers.add(prefix + "called from " + place(site.caller));
    }
    if (site.origin != null) {
      callers.add(prefix + "reached from " + place(site.origin));
    }
    return callers;
  }

  /** How far the search for a field's uses went. */
  public static String searched(FieldUses uses) {
    String classes = uses.classes + (uses.classes == 1 ? " class" : " classes");
    String where =
        uses.scope == FieldUses.Scope.NEST
            ? "its nest"
            : uses.scope == FieldUses.Scope.PACKAGE
                ? "what is loaded of its package"
                : "the loaded classes";
    return "searched " + (uses.complete ? "" : "part of ") + where + ", " + classes;
  }

  /** A location as a stack trace shows it, and its jar if that is known. */
  public static String place(Location location) {
    return location + (location.jar.isEmpty() ? "" : " in " + location.jar);
  }
}
