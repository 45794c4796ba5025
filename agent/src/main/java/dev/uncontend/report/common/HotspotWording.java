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
import java.util.List;
import java.util.Objects;

/** The figures and phrases about one hotspot, which the text and the page share. */
public final class HotspotWording {
  /**
   * Why a row that {@linkplain #hasHardwareAdds has hardware adds} can cost time without retries.
   */
  public static final String HARDWARE_ADDS =
      "hardware add never retries; its cost shows as handoffs";

  private HotspotWording() {}

  /** The figures of each hotspot, one row each and in the given order. */
  public static Table table(List<Hotspot> hotspots, Report report) {
    double seconds = report.seconds;
    boolean waits = Findings.threadsWaiting(report) > 0;
    Table table =
        waits
            ? new Table(
                "#",
                "field",
                "ops/s",
                "handoffs",
                "retries/op",
                "cores lost",
                "waiting",
                "what to do")
            : new Table(
                "#", "field", "ops/s", "handoffs", "retries/op", "cores lost", "what to do");
    for (Hotspot hotspot : hotspots) {
      double operations = (double) hotspot.counts.operations;
      double handoffs = Numbers.quotient((double) hotspot.handoffs, operations);
      double retries = Numbers.quotient((double) hotspot.counts.retries, operations);
      int rank = table.rows.size() + 1;
      Table.Row row = table.row().number(Integer.toString(rank), rank).text(hotspot.name);
      if (!hotspot.hasCountedWrites()) {
        row.number("-", 0).number("-", 0);
      } else {
        row.count(Numbers.quotient(operations, seconds))
            .number(Numbers.percent(handoffs), handoffs);
      }
      row.number(hotspot.counts.casAttempts == 0 ? "-" : Numbers.ratio(retries), retries)
          .ratio(cores(hotspot.lostNanos, seconds));
      if (waits) {
        row.ratio(cores(hotspot.waitedNanos, seconds));
      }
      row.text(Remedy.of(hotspot, report).brief);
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
    boolean shownAtSite =
        !hotspot.sites.isEmpty() && Objects.equals(hotspot.sites.get(0).caller, hotspot.caller);
    if (hotspot.caller != null && !shownAtSite) {
      remarks.add("called from " + place(hotspot.caller));
    }
    if (!hotspot.sharesLineWith.isEmpty()) {
      remarks.add("shares its cache line with " + String.join(", ", neighbours(hotspot)));
    }
    if (!hotspot.elements.isEmpty()) {
      remarks.add(hottestIndexes(hotspot));
    }
    if (hotspot.saturated && hotspot.contended) {
      remarks.add("saturated: its cache line is at its limit, so more cores will not help");
    }
    return remarks;
  }

  /** The other words on a falsely shared line. */
  public static List<String> neighbours(Hotspot hotspot) {
    List<String> names = new ArrayList<>();
    for (String name : hotspot.sharesLineWith) {
      names.add(
          !name.equals(hotspot.name)
              ? name
              : hotspot.isArray() ? "other indexes of it" : "other instances of it");
    }
    return names;
  }

  /** The cores that this much CPU time keeps busy over this many seconds. */
  public static double cores(long nanos, double seconds) {
    return Numbers.quotient(nanos / 1e9, seconds);
  }

  public static List<Site> writeSites(Hotspot hotspot) {
    return sites(hotspot, false);
  }

  public static List<Site> readSites(Hotspot hotspot) {
    return sites(hotspot, true);
  }

  /**
   * The stacks that lost or waited time. What none of them accounts for gets a stack with no
   * frames.
   */
  public static List<Stack> costlyStacks(Hotspot hotspot) {
    List<Stack> stacks = new ArrayList<>();
    long lost = hotspot.lostNanos;
    long waited = hotspot.waitedNanos;
    for (Stack stack : hotspot.stacks) {
      if (stack.costNanos() > 0) {
        stacks.add(stack);
        lost = Math.max(0, lost - stack.lostNanos);
        waited = Math.max(0, waited - stack.waitedNanos);
      }
    }
    // Each stack's time was rounded, so a remainder of a nanosecond or two for each is no real
    // loss.
    long rounding = 2L * hotspot.stacks.size();
    if (lost > rounding || waited > rounding) {
      stacks.add(new Stack(List.of(), lost > rounding ? lost : 0, waited > rounding ? waited : 0));
    }
    return stacks;
  }

  /** The hotspot's frame in a flame graph for its waits, which stand apart from its CPU time. */
  public static String waitFrame(Hotspot hotspot) {
    return hotspot.name + " [waited]";
  }

  /** Both kinds of loss, as far as it has them. */
  public static String cost(Hotspot hotspot, Report report) {
    return cost(List.of(hotspot), report);
  }

  /** The same for several hotspots together. */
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

  /**
   * Whether any of these hotspots is an atomic that some site adds to without a compare-and-set.
   */
  public static boolean hasHardwareAdds(List<Hotspot> hotspots) {
    for (Hotspot hotspot : hotspots) {
      for (Site site : hotspot.sites) {
        if ((hotspot.access == Access.ATOMIC || hotspot.access == Access.UPDATER)
            && (site.use == Use.ADD || site.use == Use.ADD_AND_USE)
            && site.counts.casAttempts == 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The site's caller and then its origin, as far as it has them. */
  public static List<String> callers(Site site) {
    List<String> callers = new ArrayList<>();
    if (site.caller != null) {
      callers.add("called from " + place(site.caller));
    }
    if (site.origin != null) {
      callers.add("reached from " + place(site.origin));
    }
    return callers;
  }

  /** A site and its callers on one line. */
  public static String placeAndCallers(Site site) {
    List<String> parts = callers(site);
    parts.add(0, place(site.location));
    return String.join(", ", parts);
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

  private static String hottestIndexes(Hotspot hotspot) {
    List<String> indexes = new ArrayList<>();
    for (Element element : hotspot.elements) {
      double share =
          Numbers.quotient((double) element.operations, (double) hotspot.counts.operations);
      indexes.add("[" + element.index + "] " + Numbers.percent(share));
    }
    return "hottest indexes: " + String.join(", ", indexes);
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
