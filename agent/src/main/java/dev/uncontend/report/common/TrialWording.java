package dev.uncontend.report.common;

import dev.uncontend.model.Report;
import dev.uncontend.model.Speedup;
import dev.uncontend.model.TrialResult;

/** The sentences about what a trial measured, or how to run one. */
public final class TrialWording {
  private TrialWording() {}

  /** What a trial measured, or why it has no result; empty if the run had no trial. */
  public static String headline(Report report) {
    if (report.trial != null) {
      return finding(report.trial.rate, report.trial.cpu);
    }
    for (String note : report.notes) {
      if (note.startsWith(Report.NO_TRIAL_RESULT)) {
        return note;
      }
    }
    return "";
  }

  /** Whether a trial was asked for, and measured nothing. */
  public static boolean hasNoResult(Report report) {
    return report.trial == null && !headline(report).isEmpty();
  }

  /** Under a fixed load the rate cannot change, so the gain then shows only in CPU time. */
  private static String finding(Speedup rate, Speedup cpu) {
    if (rate.isFaster()) {
      return describe("the repairs made it {0} times as fast ({1}, measured)", rate);
    }
    if (rate.isSlower()) {
      return describe("the repairs made it slower, at {0} of the speed ({1}, measured)", rate);
    }
    if (cpu.isFaster() || cpu.isSlower()) {
      String change =
          Numbers.percent(Math.abs(1 - 1 / cpu.speedup)) + (cpu.isFaster() ? " less" : " more");
      return "at the same rate, the repairs made it use "
          + change
          + describe(" CPU, a speed-up of {0} ({1}, measured)", cpu);
    }
    return describe("the repairs made no measurable difference: {0} ({1}, measured)", rate);
  }

  /** How the trial measured, and both of its figures. */
  public static String details(TrialResult trial) {
    return Template.fill(
        "The trial switched the repairs off and on in {0} of slices, and counted the adds to the busiest instance of {1}. Speed-up in writes a second: {2}. In CPU time for each write: {3}. The intervals are at 95%. Both sides ran under the agent; compare measures against none.",
        Numbers.counted(trial.pairs, "pair"),
        trial.field,
        describe("{0} ({1})", trial.rate),
        describe("{0} ({1})", trial.cpu));
  }

  /** How to measure the gain of a run's repairs; empty if it has none, or has had a trial. */
  public static String invitation(Report report) {
    return StripingWording.repairs(report).isEmpty() || !headline(report).isEmpty()
        ? ""
        : "To measure the gain, add ,trial to the agent's options.";
  }

  /** Fills in a template with the speed-up and its interval. */
  static String describe(String template, Speedup figure) {
    String interval = Numbers.fixed(figure.low, 2) + " to " + Numbers.fixed(figure.high, 2);
    return Template.fill(template, Numbers.fixed(figure.speedup, 2), interval);
  }
}
