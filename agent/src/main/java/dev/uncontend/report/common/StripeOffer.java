package dev.uncontend.report.common;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.List;

/** An option, ready to paste into a shell, that repairs what a profile found. */
public final class StripeOffer {
  private static final String UPDATER_CAVEAT =
      " JNI can read the fields under updaters= stale, and using reflection, Unsafe or a VarHandle on one ends its stripes; leave out any that native code reads.";

  /** What the option would save, and its caveat if it has one. */
  public final String prediction;

  public final String label;
  public final String option;

  /** Whether the option would repair a field that is worth fixing. If not, it is not shown. */
  public final boolean worthwhile;

  /** The option lists the fields that it would repair, and those that are repaired already. */
  public StripeOffer(Report report) {
    List<String> fields = new ArrayList<>();
    List<String> updaters = new ArrayList<>();
    double savedNanos = 0;
    boolean anyMajor = false;
    for (Hotspot hotspot : Findings.ranked(report)) {
      boolean covered = covers(hotspot, report);
      if (covered || (hotspot.isRepaired() && hotspot.stripedOperations() > 0)) {
        fields.add(pattern(hotspot.fieldName()));
        if (hotspot.access == Access.UPDATER) {
          updaters.add(pattern(hotspot.fieldName()));
        }
        savedNanos += covered ? (double) hotspot.predictedSavedNanos : 0;
        anyMajor |= covered && !Findings.isMinor(hotspot, report);
      }
    }
    worthwhile = anyMajor;
    prediction =
        Template.fill(
            "Repairing {0} would save about {1} of CPU, or {2} cores (predicted). Add ,trial to this option to measure it.{3}",
            report.stripeRequested ? "the rest" : Numbers.counted(fields.size(), "field"),
            Numbers.nanos(savedNanos),
            Numbers.ratio(Numbers.quotient(savedNanos / 1e9, report.seconds)),
            updaters.isEmpty() ? "" : UPDATER_CAVEAT);
    label = report.attachedTo > 0 ? "For the next start:" : "Try it with no source change:";
    String lists =
        String.join(":", fields)
            + (updaters.isEmpty() ? "" : ",updaters=" + String.join(":", updaters));
    option = ShellWords.quoted("-javaagent:uncontend.jar=stripe=" + lists + ",sample=off");
  }

  /** Whether the agent could repair a hotspot, and did not only because no option asked it to. */
  public static boolean covers(Hotspot hotspot, Report report) {
    return hotspot.contended
        && hotspot.canBeStriped()
        && !hotspot.wasRepaired()
        && (!report.stripeRequested || hotspot.obstacle.isUnlisted());
  }

  /**
   * A pattern that matches this name. A character that would end the pattern, or that cannot be
   * pasted, becomes a star. A colon before a line number does not end a pattern.
   */
  private static String pattern(String name) {
    char[] pattern = name.toCharArray();
    for (int at = 0; at < pattern.length; at++) {
      char c = pattern[at];
      boolean beforeDigit =
          at + 1 < pattern.length && pattern[at + 1] >= '0' && pattern[at + 1] <= '9';
      if (c == ',' || (c == ':' && !beforeDigit) || Printable.isControl(c)) {
        pattern[at] = '*';
      }
    }
    return new String(pattern);
  }
}
