package dev.uncontend.report.common;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.StripingSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The sentences about what striping did and left alone, which the text and the page share. */
public final class StripingWording {
  /** The words of the section on striping. */
  public static final String TERMS =
      "A settle folds a counter's stripes into its real field, for a read. A drop takes a repair away that no longer pays.";

  private StripingWording() {}

  /** The finding of a run without a profile, which cannot say that nothing is contended. */
  static String outcome(Report report) {
    int repaired = 0;
    for (Hotspot hotspot : report.hotspots) {
      repaired += hotspot.wasRepaired() ? 1 : 0;
    }
    int leftAlone = report.hotspots.size() - repaired;
    return "repaired "
        + (repaired == 0 ? "no field" : Numbers.counted(repaired, "field"))
        + (leftAlone == 0 ? "" : ", and left " + leftAlone + " alone")
        + " ("
        + (report.seconds > 0 ? Numbers.seconds(report.seconds) + ", " : "")
        + "not profiled: sample=off)";
  }

  /** What the agent repaired in all, and how much of it is striped now; or an empty text. */
  public static String repairs(Report report) {
    int repaired = 0;
    int stripedNow = 0;
    boolean nowUnknown = false;
    double adds = 0;
    double skipped = 0;
    for (Hotspot hotspot : report.hotspots) {
      StripingSummary striping = hotspot.striping;
      stripedNow += hotspot.isStripedNow() ? 1 : 0;
      if (striping != null && hotspot.wasRepaired()) {
        repaired++;
        adds += (double) striping.operations;
        skipped += (double) striping.skipped;
        nowUnknown |= striping.activeUnknown;
      }
    }
    if (repaired == 0) {
      return "";
    }
    String now =
        stripedNow == 0
            ? " Nothing is striped now."
            : " "
                + Numbers.counted(stripedNow, "field")
                + (stripedNow == 1 ? " is" : " are")
                + " striped now.";
    return "The agent repaired "
        + Numbers.counted(repaired, "field")
        + ": "
        + Numbers.count(adds + skipped)
        + (skipped > 0 ? " writes went to stripes or were skipped." : " adds went to stripes.")
        + (nowUnknown ? "" : now);
  }

  /** Whether striping was asked for and did not repair a field that was a candidate for it. */
  public static boolean wasLeftAlone(Hotspot hotspot, Report report) {
    return (report.stripeRequested || !report.profiled)
        && !hotspot.wasRepaired()
        && (hotspot.contended || hotspot.obstacle.exists());
  }

  /** Why a field {@linkplain #wasLeftAlone was left alone}. */
  public static String reason(Hotspot hotspot) {
    if (hotspot.obstacle.exists()) {
      return ObstacleWording.of(hotspot);
    }
    return hotspot.stripedOperations() > 0
        ? "most of its adds did not go to stripes"
        : "none of its adds went to stripes";
  }

  /** Lines on what striping did for a field, or why it did not; empty if it had no part in it. */
  public static List<String> facts(Hotspot hotspot, Report report) {
    List<String> facts = new ArrayList<>();
    if (wasLeftAlone(hotspot, report)) {
      facts.add("left alone: " + reason(hotspot));
    } else if (hotspot.wasWithdrawn()) {
      facts.add("withdrawn: " + reason(hotspot));
    }
    StripingSummary striping = hotspot.striping;
    if (striping != null
        && (striping.instances > 0 || striping.operations > 0 || striping.skipped > 0)) {
      facts.addAll(figures(striping));
    }
    if (striping != null && striping.capReached) {
      facts.add("the cap on striped instances was reached, so some were left alone");
    }
    return facts;
  }

  /** The writes that the stripes took, then the settles and drops. */
  private static List<String> figures(StripingSummary striping) {
    List<String> lines = new ArrayList<>();
    String adds = Numbers.count((double) striping.operations) + " adds redirected";
    String skips =
        "about " + Numbers.count((double) striping.skipped) + " unchanged writes skipped";
    lines.add(
        (striping.skipped == 0 ? adds : striping.operations == 0 ? skips : adds + " and " + skips)
            + " on "
            + Numbers.counted(striping.instances, "instance")
            + (striping.activeUnknown
                ? ""
                : "; "
                    + (striping.active == 0 ? "none" : Long.toString(striping.active))
                    + " striped now"));
    if (striping.ownedOperations > 0) {
      lines.add(
          Numbers.percent(
                  Numbers.quotient((double) striping.ownedOperations, (double) striping.operations))
              + " of them went to owned cells; its reads caused "
              + Numbers.counted(striping.barriers, "barrier"));
    }
    StringBuilder costs = new StringBuilder(Numbers.counted(striping.settles, "settle"));
    if (striping.settles > 0) {
      costs.append(", the longest ").append(Numbers.nanos((double) striping.longestSettleNanos));
    }
    String separator = "; drops: ";
    for (Map.Entry<String, Long> drop : striping.drops.entrySet()) {
      costs.append(separator).append(drop.getValue()).append(" (" + drop.getKey() + ")");
      separator = ", ";
    }
    lines.add(costs + (striping.drops.isEmpty() ? "; no drops" : ""));
    return lines;
  }
}
