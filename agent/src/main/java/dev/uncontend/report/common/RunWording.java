package dev.uncontend.report.common;

import dev.uncontend.model.Access;
import dev.uncontend.model.Barriers;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.List;

/** The sentences about a whole run, which the text and the page share. */
public final class RunWording {
  private static final double NEARLY_ALL = 0.85;

  private RunWording() {}

  /** The headline: what a trial measured, why it measured nothing, or else the {@link #outcome}. */
  public static String finding(Report report) {
    String trial = TrialWording.headline(report);
    return trial.isEmpty() ? outcome(report) : trial;
  }

  /** What the profile found or, without one, what striping did. */
  public static String outcome(Report report) {
    return report.profiled ? contention(report) : StripingWording.outcome(report);
  }

  /** The notes, less the one that is the headline. */
  public static List<String> notes(Report report) {
    List<String> notes = new ArrayList<>(report.notes);
    String headline = TrialWording.headline(report);
    if (!headline.isEmpty()) {
      notes.remove(headline);
    }
    return notes;
  }

  /** What contention cost, that there was none, or that the run could not tell. */
  public static String contention(Report report) {
    String time = Numbers.seconds(report.seconds);
    if (Findings.isQuiet(report)) {
      String found =
          !report.conclusive
              ? "inconclusive: " + lackOfCores(report)
              : report.sees.contains(Access.MONITOR.key)
                  ? "no contended atomics or locks"
                  : "no contended atomics";
      return found + " (" + Numbers.counted(report.samples, "sample") + " in " + time + ")";
    }
    double waiting = Findings.threadsWaiting(report);
    return conclusion(report)
        + (waiting > 0 ? "contention cost " : "contended atomics cost ")
        + (report.lostShare < 0.01 ? "under 1%" : "about " + Numbers.percent(report.lostShare))
        + " of this process's CPU"
        + (waiting > 0 ? ", and kept " + Numbers.ratio(waiting) + " threads waiting" : "")
        + " ("
        + time
        + ", "
        + Numbers.counted(report.environment.cores, "core")
        + ", estimated)";
  }

  /** The words that go before the figures where the run leaves the reader nothing to fix. */
  private static String conclusion(Report report) {
    if (!report.conclusive) {
      return Findings.contended(report).isEmpty()
          ? "inconclusive: " + lackOfCores(report) + "; "
          : "";
    }
    boolean repaired = false;
    for (Hotspot hotspot : report.hotspots) {
      if (Findings.isCostly(hotspot, report)) {
        return "";
      }
      repaired |= hotspot.wasRepaired();
    }
    return (Findings.isCostlyInAll(report)
            ? "no single field"
            : repaired ? "nothing more" : "nothing")
        + " is worth fixing: ";
  }

  /** Why a run is not conclusive. */
  public static String lackOfCores(Report report) {
    Environment environment = report.environment;
    if (environment.cores < 2) {
      return "the process had only one core";
    }
    return environment.throttledSeconds > 0
            && 2 * environment.throttledSeconds >= environment.starvedSeconds
        ? "the container's quota kept the threads waiting for cores"
        : "other processes kept the threads waiting for cores";
  }

  /** How many cores the process used, and what limited it. */
  public static String cores(Report report) {
    Environment environment = report.environment;
    StringBuilder text = new StringBuilder("The process used ");
    text.append(Numbers.fixed(environment.coresUsed, 1)).append(" of ");
    text.append(Numbers.counted(environment.cores, "core"));
    if (environment.quotaCores > 0) {
      text.append(", under a container quota of ").append(Numbers.ratio(environment.quotaCores));
      text.append(
          environment.throttledSeconds > 0
              ? " that throttled it for " + Numbers.seconds(environment.throttledSeconds)
              : " that never throttled it");
    }
    if (environment.cores == 1) {
      text.append("; threads cannot contend on one core");
    } else if (report.machineShare() < NEARLY_ALL) {
      text.append("; it got ")
          .append(Numbers.percent(report.machineShare()))
          .append(" of the CPU time that it asked for");
    }
    return text.append('.').toString();
  }

  /** What the estimates rest on: the samples, the time and the price of a handoff. */
  public static String basis(Report report) {
    return "Estimated from "
        + Numbers.counted(report.samples, "sample")
        + " in "
        + Numbers.seconds(report.seconds)
        + (report.droppedSamples > 0 ? " (" + report.droppedSamples + " more were dropped)" : "")
        + (report.handoffNanos > 0
            ? ", at " + Numbers.nanos((double) report.handoffNanos) + " a handoff"
            : "")
        + ".";
  }

  /** What reading owned cells has cost the whole JVM. */
  public static String barriers(Report report) {
    Barriers barriers = report.barriers;
    return Numbers.counted(barriers.count, "barrier")
        + " paused the JVM for "
        + Numbers.nanos((double) barriers.nanos)
        + " in all, the longest for "
        + Numbers.nanos((double) barriers.longestNanos)
        + ".";
  }
}
