package dev.uncontend.report.common;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.StripingSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The sentences about what striping did and left alone, which the text and the page share. */
public final class StripingWording {
  /** Explains the terms that {@link #facts} uses. */
  public static final String TERMS =
      "A settle folds a counter's stripes into its real field, for a read. A drop takes a counter's stripes away, for the reason in brackets.";

  private StripingWording() {}

  /** The headline of a run without a profile, which cannot say that nothing is contended. */
  static String outcome(Report report) {
    int repaired = 0;
    for (Hotspot hotspot : report.hotspots) {
      repaired += hotspot.wasRepaired() ? 1 : 0;
    }
    int leftAlone = report.hotspots.size() - repaired;
    return Template.fill(
        "repaired {0}{1} ({2}not profiled: sample=off)",
        repaired == 0 ? "no field" : Numbers.counted(repaired, "field"),
        leftAlone == 0 ? "" : ", and left " + leftAlone + " alone",
        report.seconds > 0 ? Numbers.seconds(report.seconds) + ", " : "");
  }

  /** What the agent repaired in all, and how much is striped now; empty if it repaired nothing. */
  public static String repairs(Report report) {
    int repaired = 0;
    int stripedNow = 0;
    boolean nowUnknown = false;
    boolean skipped = false;
    double writes = 0;
    for (Hotspot hotspot : report.hotspots) {
      StripingSummary striping = hotspot.striping;
      stripedNow += hotspot.isStripedNow() ? 1 : 0;
      if (striping != null && hotspot.wasRepaired()) {
        repaired++;
        writes += (double) striping.operations + (double) striping.skipped;
        skipped |= striping.skipped > 0;
        nowUnknown |= striping.activeUnknown;
      }
    }
    if (repaired == 0) {
      return "";
    }
    String now = stripedNow == 0 ? "Nothing" : Numbers.counted(stripedNow, "field");
    return Template.fill(
        "The agent repaired {0}: {1} {2}.{3}",
        Numbers.counted(repaired, "field"),
        Numbers.count(writes),
        skipped ? "writes went to stripes or were skipped" : "adds went to stripes",
        nowUnknown ? "" : " " + now + (stripedNow > 1 ? " are" : " is") + " striped now.");
  }

  /** Whether striping was asked for and did not repair a field that was a candidate for it. */
  public static boolean wasLeftAlone(Hotspot hotspot, Report report) {
    return (report.stripeRequested || !report.profiled)
        && !hotspot.wasRepaired()
        && (hotspot.contended || hotspot.obstacle.exists());
  }

  /** What became of a field that was repaired or {@linkplain #wasLeftAlone left alone}. */
  public static String status(Hotspot hotspot) {
    return hotspot.wasWithdrawn() ? "withdrawn" : hotspot.wasRepaired() ? "repaired" : "left alone";
  }

  /** Why a field was left alone or withdrawn. */
  public static String reason(Hotspot hotspot) {
    if (hotspot.obstacle.exists()) {
      return hotspot.obstacle.describe(hotspot);
    }
    return hotspot.stripedOperations() > 0
        ? "most of its adds did not go to stripes"
        : "none of its adds went to stripes";
  }

  /** Lines on what striping did for a field, or why it did not; empty if it was no candidate. */
  public static List<String> facts(Hotspot hotspot, Report report) {
    List<String> facts = new ArrayList<>();
    if (wasLeftAlone(hotspot, report) || hotspot.wasWithdrawn()) {
      facts.add(status(hotspot) + ": " + reason(hotspot));
    }
    StripingSummary striping = hotspot.striping == null ? new StripingSummary() : hotspot.striping;
    if (striping.instances > 0 || striping.operations > 0 || striping.skipped > 0) {
      facts.add(redirectedWrites(striping));
      if (striping.ownedOperations > 0) {
        double share =
            Numbers.quotient((double) striping.ownedOperations, (double) striping.operations);
        String barriers = Numbers.counted(striping.barriers, "barrier");
        facts.add(
            Numbers.percent(share) + " of them went to owned cells; its reads caused " + barriers);
      }
      facts.add(settlesAndDrops(striping));
    }
    if (striping.capReached) {
      facts.add("the cap on striped instances was reached, so some were left alone");
    }
    return facts;
  }

  private static String redirectedWrites(StripingSummary striping) {
    String adds = Numbers.count((double) striping.operations) + " adds redirected";
    String skips =
        "about " + Numbers.count((double) striping.skipped) + " unchanged writes skipped";
    String writes =
        striping.skipped == 0 ? adds : striping.operations == 0 ? skips : adds + " and " + skips;
    String active = striping.active == 0 ? "none" : Long.toString(striping.active);
    String now = striping.activeUnknown ? "" : "; " + active + " striped now";
    return writes + " on " + Numbers.counted(striping.instances, "instance") + now;
  }

  private static String settlesAndDrops(StripingSummary striping) {
    List<String> drops = new ArrayList<>();
    for (Map.Entry<String, Long> drop : striping.drops.entrySet()) {
      drops.add(drop.getValue() + " (" + drop.getKey() + ")");
    }
    String longest = ", the longest " + Numbers.nanos((double) striping.longestSettleNanos);
    return Numbers.counted(striping.settles, "settle")
        + (striping.settles > 0 ? longest : "")
        + (drops.isEmpty() ? "; no drops" : "; drops: " + String.join(", ", drops));
  }
}
