package dev.uncontend.report.common;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An option, ready to paste into a shell, that repairs what a profile found. */
public final class StripeOffer {
  /** What the option would save, and its caveat if it has one. */
  public final String prediction;

  public final String label;
  public final String option;

  private StripeOffer(String prediction, String label, String option) {
    this.prediction = prediction;
    this.label = label;
    this.option = option;
  }

  /**
   * The one next step that repairs all that can be repaired, or null if no finding is waiting for
   * one.
   */
  public static @Nullable StripeOffer of(Report report) {
    List<Hotspot> fields = new ArrayList<>();
    double savedNanos = 0;
    boolean worthwhile = false;
    boolean updaters = false;
    for (Hotspot hotspot : Findings.ranked(report)) {
      boolean waits = covers(hotspot, report);
      if (waits
          || (hotspot.wasRepaired()
              && hotspot.stripedOperations() > 0
              && !hotspot.wasWithdrawn())) {
        fields.add(hotspot);
        updaters |= hotspot.isUpdater();
        savedNanos += waits ? (double) hotspot.predictedSavedNanos : 0;
        worthwhile |= waits && !Findings.isMinor(hotspot, report);
      }
    }
    if (!worthwhile) {
      return null;
    }
    String prediction =
        (report.stripeRequested
                ? "Repairing the rest"
                : "Repairing " + Numbers.counted(fields.size(), "field"))
            + " would save about "
            + Numbers.nanos(savedNanos)
            + " of CPU, or "
            + Numbers.ratio(Numbers.quotient(savedNanos / 1e9, report.seconds))
            + " cores (predicted).";
    return new StripeOffer(
        prediction
            + " Add ,trial to this option to measure it."
            + (updaters
                ? " JNI can read the fields under updaters= stale, and using reflection, Unsafe or a VarHandle on one ends its stripes; leave out any that native code reads."
                : ""),
        report.attachedTo > 0 ? "For the next start:" : "Try it with no source change:",
        optionFor(fields));
  }

  /**
   * Whether the agent could repair a hotspot, and has not only because no option asked for that.
   */
  public static boolean covers(Hotspot hotspot, Report report) {
    return hotspot.contended
        && hotspot.canBeStriped()
        && !hotspot.wasRepaired()
        && (!report.stripeRequested || ObstacleWording.isUnlisted(hotspot));
  }

  /**
   * The option that repairs these fields, with whatever each of them needs beside {@code stripe}.
   */
  private static String optionFor(List<Hotspot> fields) {
    String updaters = patterns(fields, Access.UPDATER);

    return ShellWords.quoted(
        "-javaagent:uncontend.jar=stripe="
            + patterns(fields, null)
            + (updaters.isEmpty() ? "" : ",updaters=" + updaters)
            + ",sample=off");
  }

  private static String patterns(List<Hotspot> fields, @Nullable Access only) {
    List<String> patterns = new ArrayList<>();
    for (Hotspot field : fields) {
      if (only == null || field.access == only) {
        patterns.add(pattern(field.fieldName()));
      }
    }
    return String.join(":", patterns);
  }

  /**
   * A pattern that matches this name. A character that would end the pattern, or that cannot be
   * pasted, becomes a star.
   */
  private static String pattern(String name) {
    char[] pattern = name.toCharArray();
    for (int at = 0; at < pattern.length; at++) {
      char c = pattern[at];
      boolean beforeLine = at + 1 < pattern.length && isDigit(pattern[at + 1]);
      if (c == ',' || (c == ':' && !beforeLine) || Printable.isControl(c)) {
        pattern[at] = '*';
      }
    }
    return new String(pattern);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
