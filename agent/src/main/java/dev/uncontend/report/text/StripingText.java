package dev.uncontend.report.text;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.RunWording;
import dev.uncontend.report.common.StripingWording;
import dev.uncontend.report.common.TrialWording;
import java.util.List;

/**
 * What a text report says of striping, which is all of a report without a profile. That one is made
 * as every JVM under {@code sample=off} exits, so this class uses no lambda, stream or formatter,
 * and none of the profile's classes unless a field is listed.
 */
final class StripingText {
  private StripingText() {}

  /** The whole of a report without a profile. */
  static String render(Report report) {
    Lines lines = new Lines();
    lead(lines, report);
    section(lines, report);
    notes(lines, report);
    return lines.toString();
  }

  /** The headline, the trial and the sum of the repairs. */
  static void lead(Lines lines, Report report) {
    lines.add("uncontend: " + RunWording.finding(report));
    if (report.trial != null) {
      lines.wrap("", TrialWording.details(report));
    } else if (TrialWording.hasNoResult(report)) {
      lines.add(RunWording.outcome(report));
    }
    String repairs = StripingWording.repairs(report);
    if (!repairs.isEmpty()) {
      lines.wrap("", repairs);
    }
  }

  /** Every field that had stripes or was left alone, whatever {@code top} says. */
  static void section(Lines lines, Report report) {
    boolean headed = false;
    boolean striped = false;
    for (Hotspot hotspot : report.hotspots) {
      List<String> facts = StripingWording.facts(hotspot, report);
      if (facts.isEmpty()) {
        continue;
      }
      if (!headed) {
        lines.blank().add("Striping");
        headed = true;
      }
      lines.add("  " + hotspot.name);
      if (!report.profiled && !hotspot.sites.isEmpty()) {
        lines.add("     at " + HotspotWording.place(hotspot.sites.get(0).location));
      }
      for (String fact : facts) {
        lines.add("     " + fact);
      }
      striped |= hotspot.stripedOperations() > 0 || hotspot.wasRepaired();
    }
    if (report.barriers.count > 0) {
      lines.add(RunWording.barriers(report));
    }
    if (striped) {
      lines.wrap("", StripingWording.TERMS);
    }
    String invitation = TrialWording.invitation(report);
    if (!invitation.isEmpty()) {
      lines.add(invitation);
    }
  }

  static void notes(Lines lines, Report report) {
    for (String note : RunWording.notes(report)) {
      lines.add("Note: " + note);
    }
  }
}
