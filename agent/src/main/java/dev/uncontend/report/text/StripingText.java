package dev.uncontend.report.text;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.RunWording;
import dev.uncontend.report.common.StripingWording;
import dev.uncontend.report.common.TrialWording;
import java.util.ArrayList;
import java.util.List;

/**
 * What a text report says about striping, which is all of a report without a profile. Every JVM
 * under {@code sample=off} makes that report as it exits, so this class uses no lambda, stream or
 * formatter, and loads the classes for a profile only if it lists a field.
 */
public final class StripingText {
  private StripingText() {}

  /** The whole of a report without a profile. */
  public static String render(Report report) {
    Lines lines = opening(report);
    section(lines, report);
    return lines.addAll("", RunWording.notes(report)).toString();
  }

  /** The start of every report: the headline, the trial and the sum of the repairs. */
  static Lines opening(Report report) {
    Lines lines = new Lines().add("uncontend: " + RunWording.headline(report));
    if (report.trial != null) {
      lines.wrap("", TrialWording.details(report.trial));
    } else if (TrialWording.hasNoResult(report)) {
      lines.add(RunWording.outcome(report));
    }
    return lines.wrap("", StripingWording.repairs(report));
  }

  /** Lists every field that had stripes or was left alone, regardless of {@code top}. */
  static void section(Lines lines, Report report) {
    List<String> fields = new ArrayList<>();
    boolean anyStriped = false;
    for (Hotspot hotspot : report.hotspots) {
      List<String> facts = StripingWording.facts(hotspot, report);
      if (!facts.isEmpty()) {
        fields.add("  " + hotspot.name);
        if (!report.profiled && !hotspot.sites.isEmpty()) {
          facts.add(0, "at " + HotspotWording.place(hotspot.sites.get(0).location));
        }
        for (String fact : facts) {
          fields.add(Lines.INDENT + fact);
        }
        anyStriped |= hotspot.stripedOperations() > 0 || hotspot.wasRepaired();
      }
    }
    if (!fields.isEmpty()) {
      lines.blank().add("Striping").addAll("", fields);
    }
    lines.wrap("", RunWording.barriers(report));
    lines.wrap("", anyStriped ? StripingWording.TERMS : "");
    lines.wrap("", TrialWording.invitation(report));
  }
}
