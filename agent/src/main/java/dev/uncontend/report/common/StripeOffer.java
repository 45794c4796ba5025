package dev.uncontend.report.common;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JVM option, ready to paste into a shell, that stripes what a profile found. */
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

  /** At most two: one for atomics, and one for updater fields, which carry a risk. */
  public static List<StripeOffer> of(Report report) {
    List<StripeOffer> offers = new ArrayList<>();
    if (!report.stripeRequested) {
      add(offers, report, false);
      add(offers, report, true);
    }
    return offers;
  }

  private static void add(List<StripeOffer> offers, Report report, boolean updaters) {
    List<Hotspot> fields = new ArrayList<>();
    double savedNanos = 0;
    for (Hotspot hotspot : Findings.major(report)) {
      if (hotspot.automatic && hotspot.isUpdater() == updaters) {
        fields.add(hotspot);
        savedNanos += (double) hotspot.predictedSavedNanos;
      }
    }
    if (fields.isEmpty()) {
      return;
    }
    String saving =
        " would save about "
            + Numbers.nanos(savedNanos)
            + " of CPU, or "
            + Numbers.ratio(Numbers.quotient(savedNanos / 1e9, report.seconds))
            + " cores (predicted).";
    offers.add(
        updaters
            ? new StripeOffer(
                "Striping updater fields"
                    + saving
                    + " JNI can then read them stale, and using reflection, Unsafe or a VarHandle on one ends its stripes.",
                "If no native code reads them:",
                optionFor(fields))
            : new StripeOffer(
                "Striping" + saving, "Try it with no source change:", optionFor(fields)));
  }

  /**
   * The option that repairs these fields, with whatever each of them needs beside {@code stripe}.
   */
  public static String optionFor(List<Hotspot> fields) {
    String updaters = patterns(fields, Access.UPDATER);
    String volatiles = patterns(fields, Access.VOLATILE);
    return quoted(
        "-javaagent:uncontend.jar=stripe="
            + patterns(fields, null)
            + (updaters.isEmpty() ? "" : ",updaters=" + updaters)
            + (volatiles.isEmpty() ? "" : ",volatiles=" + volatiles));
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

  private static String quoted(String word) {
    for (int at = 0; at < word.length(); at++) {
      char c = word.charAt(at);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && !isDigit(c) && "-_.,:=".indexOf(c) < 0) {
        return "'" + word.replace("'", "'\\''") + "'";
      }
    }
    return word;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
