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
  /** A process that got less than this share of the CPU time it asked for is told so. */
  private static final double FULL_MACHINE_SHARE = 0.85;

  private RunWording() {}

  /** What a trial measured, why it measured nothing, or else the {@link #outcome}. */
  public static String headline(Report report) {
    String trial = TrialWording.headline(report);
    return trial.isEmpty() ? outcome(report) : trial;
  }

  /** What the profile found or, without one, what striping did. */
  public static String outcome(Report report) {
    for (String note : report.notes) {
      if (report.hotspots.isEmpty() && note.endsWith(Report.NOT_BEGUN)) {
        return note;
      }
    }
    return report.profiled ? contention(report) : StripingWording.outcome(report);
  }

  /** The notes, except one that serves as the headline. */
  public static List<String> notes(Report report) {
    List<String> notes = new ArrayList<>();
    for (String note : report.notes) {
      if (!note.equals(TrialWording.headline(report)) && !note.equals(outcome(report))) {
        notes.add("Note: " + note);
      }
    }
    return notes;
  }

  /** What contention cost, that there was none, or that the run could not tell. */
  private static String contention(Report report) {
    if (Findings.isQuiet(report)) {
      String locks = report.sees.contains(Access.MONITOR.key) ? " or locks" : "";
      String found =
          report.conclusive
              ? "no contended atomics" + locks
              : "inconclusive: " + lackOfCores(report);
      return found + " (" + samples(report) + ")";
    }
    double waiting = Findings.threadsWaiting(report);
    return conclusion(report)
        + Template.fill(
            waiting > 0
                ? "contention cost {0} of this process's CPU, and kept {1} threads waiting ({2}, {3}, estimated)"
                : "contended atomics cost {0} of this process's CPU ({2}, {3}, estimated)",
            report.lostShare < 0.01 ? "under 1%" : "about " + Numbers.percent(report.lostShare),
            Numbers.ratio(waiting),
            Numbers.seconds(report.seconds),
            Numbers.counted(report.environment.cores, "core"));
  }

  /** The words that go before the figures if the run gives the reader nothing to fix. */
  private static String conclusion(Report report) {
    boolean repaired = false;
    for (Hotspot hotspot : report.hotspots) {
      if (report.conclusive ? Findings.isWorthFixing(hotspot, report) : hotspot.contended) {
        return "";
      }
      repaired |= hotspot.wasRepaired();
    }
    if (!report.conclusive) {
      return "inconclusive: " + lackOfCores(report) + "; ";
    }
    String nothing = repaired ? "nothing more" : "nothing";
    return (Findings.isTotalWorthFixing(report) ? "no single field" : nothing)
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
    String text = "The process used " + Numbers.fixed(environment.coresUsed, 1);
    text += " of " + Numbers.counted(environment.cores, "core");
    if (environment.quotaCores > 0) {
      text += ", under a container quota of " + Numbers.ratio(environment.quotaCores);
      text +=
          environment.throttledSeconds > 0
              ? " that throttled it for " + Numbers.seconds(environment.throttledSeconds)
              : " that never throttled it";
    }
    if (environment.cores == 1) {
      text += "; threads cannot contend on one core";
    } else if (report.machineShare() < FULL_MACHINE_SHARE) {
      text += "; it " + machineShare(report);
    }
    return text + ".";
  }

  static String machineShare(Report report) {
    return "got " + Numbers.percent(report.machineShare()) + " of the CPU time that it asked for";
  }

  /** Such as {@code 4,100 samples in 2.0 s}. */
  public static String samples(Report report) {
    return Numbers.counted(report.samples, "sample") + " in " + Numbers.seconds(report.seconds);
  }

  /** What the estimates rest on: the samples, the time and the cost of a handoff. */
  public static String basis(Report report) {
    String dropped = " (" + report.droppedSamples + " more were dropped)";
    String handoff = ", at " + Numbers.nanos((double) report.handoffNanos) + " a handoff";
    return "Estimated from "
        + samples(report)
        + (report.droppedSamples > 0 ? dropped : "")
        + (report.handoffNanos > 0 ? handoff : "")
        + ".";
  }

  /** The pauses that a report of an earlier release records; empty if there were none. */
  public static String barriers(Report report) {
    Barriers barriers = report.barriers;
    return barriers.count == 0
        ? ""
        : Template.fill(
            "{0} paused the JVM for {1} in all, the longest for {2}.",
            Numbers.counted(barriers.count, "barrier"),
            Numbers.nanos((double) barriers.nanos),
            Numbers.nanos((double) barriers.longestNanos));
  }
}
