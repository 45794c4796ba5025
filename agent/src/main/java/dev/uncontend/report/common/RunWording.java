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
  /** The words of the section on striping. */
  public static final String STRIPING_TERMS =
      "A settle folds a counter's stripes into its real field, for a read. A drop takes a repair away that no longer pays."
          + " A saving is scaled up from the few milliseconds before the repair, so it can be several times off what two runs show; compare measures it.";

  private RunWording() {}

  public static List<Hotspot> contended(Report report) {
    List<Hotspot> contended = new ArrayList<>();
    for (Hotspot hotspot : report.hotspots) {
      if (hotspot.contended) {
        contended.add(hotspot);
      }
    }
    return contended;
  }

  /** The headline: what contention cost, or that there was none. */
  public static String finding(Report report) {
    String time = Numbers.seconds(report.seconds);
    if (contended(report).isEmpty()) {
      return "no contended atomics ("
          + Numbers.counted(report.samples, "sample")
          + " in "
          + time
          + ")";
    }
    return "contended atomics cost "
        + (report.lostShare < 0.01 ? "under 1%" : "about " + Numbers.percent(report.lostShare))
        + " of this process's CPU ("
        + time
        + ", "
        + Numbers.counted(report.environment.cores, "core")
        + ", estimated)";
  }

  /** What the run could not see, and what to try for each. */
  public static String blindSpots(Report report) {
    List<String> unseen = new ArrayList<>();
    for (Access access : List.of(Access.VARHANDLE, Access.UNSAFE, Access.SYNCHRONIZER)) {
      if (!report.sees.contains(access.key)) {
        unseen.add(
            access == Access.SYNCHRONIZER
                ? "locks"
                : access == Access.UNSAFE ? "Unsafe" : "VarHandle");
      }
    }
    if (!report.sees.contains(Report.FALSE_SHARING)) {
      unseen.add("false sharing");
    }
    return "Not seen: "
        + (unseen.isEmpty() ? "" : String.join(", ", unseen) + "; ")
        + (report.sees.contains(Access.VOLATILE.key)
            ? "volatiles that volatiles= does not list"
            : "plain volatiles (add volatiles=com.acme.*)")
        + "; synchronized and parking (try JFR); plain fields and ConcurrentHashMap (try perf c2c).";
  }

  /** How many cores the process used, and what limited it. */
  public static String cores(Environment environment) {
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

  /** What the agent repaired in all, or an empty text. */
  public static String repairs(Report report) {
    int fields = 0;
    double writes = 0;
    double savedNanos = 0;
    for (Hotspot hotspot : report.hotspots) {
      if (hotspot.striping != null && hotspot.wasRepaired()) {
        fields++;
        writes += (double) hotspot.striping.operations + (double) hotspot.striping.skipped;
        savedNanos += (double) hotspot.striping.savedNanos;
      }
    }
    return fields == 0
        ? ""
        : "The agent repaired "
            + Numbers.counted(fields, "field")
            + ": "
            + Numbers.count(writes)
            + " writes left their cache line alone, which saved about "
            + Numbers.nanos(savedNanos)
            + " of CPU (estimated).";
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
