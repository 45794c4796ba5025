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
      return finding(report.trial);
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

  /** Under a fixed load the rate cannot change, so CPU time then leads. */
  private static String finding(TrialResult trial) {
    Speedup rate = trial.rate;
    Speedup cpu = trial.cpu;
    if (rate.isFaster() || rate.isSlower()) {
      return (rate.isFaster()
              ? "the repairs made it " + times(rate) + " times as fast"
              : "the repairs made it slower, at " + times(rate) + " of the speed")
          + measured(rate);
    }
    if (cpu.isFaster() || cpu.isSlower()) {
      return "at the same rate, the repairs made it use "
          + Numbers.percent(Math.abs(1 - 1 / cpu.speedup))
          + (cpu.isFaster() ? " less" : " more")
          + " CPU, a speed-up of "
          + times(cpu)
          + measured(cpu);
    }
    return "the repairs made no measurable difference: " + times(rate) + measured(rate);
  }

  private static String measured(Speedup figure) {
    return " (" + interval(figure) + ", measured)";
  }

  /** How the trial measured, and both of its figures; empty without one. */
  public static String details(Report report) {
    TrialResult trial = report.trial;
    if (trial == null) {
      return "";
    }
    return "The trial switched the repairs off and on in "
        + Numbers.counted(trial.pairs, "pair")
        + " of slices, and counted the adds to the busiest instance of "
        + trial.field
        + ". Speed-up in writes a second: "
        + times(trial.rate)
        + " ("
        + interval(trial.rate)
        + "). In CPU time for each write: "
        + times(trial.cpu)
        + " ("
        + interval(trial.cpu)
        + "). The intervals are at 95%. Both sides ran under the agent; compare measures against none.";
  }

  /** How to measure the gain of a run's repairs; empty if it has none, or has had a trial. */
  public static String invitation(Report report) {
    return StripingWording.repairs(report).isEmpty() || !headline(report).isEmpty()
        ? ""
        : "To measure the gain, add ,trial to the agent's options.";
  }

  private static String interval(Speedup figure) {
    return Numbers.fixed(figure.low, 2) + " to " + Numbers.fixed(figure.high, 2);
  }

  private static String times(Speedup figure) {
    return Numbers.fixed(figure.speedup, 2);
  }
}
