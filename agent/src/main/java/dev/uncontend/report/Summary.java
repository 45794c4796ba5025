package dev.uncontend.report;

import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.List;

/** The sentences about a whole run, which the text and the page share. */
final class Summary {
  static final String BLIND_SPOTS =
      "Not seen: locks, VarHandle, Unsafe, plain volatiles, custom updaters and false sharing."
          + " Try JFR for locks, perf c2c for the rest.";

  private Summary() {}

  static List<Hotspot> contended(Report report) {
    List<Hotspot> contended = new ArrayList<>();
    for (Hotspot hotspot : report.hotspots) {
      if (hotspot.contended) {
        contended.add(hotspot);
      }
    }
    return contended;
  }

  static String finding(Report report) {
    String time = Figures.seconds(report.seconds);
    if (contended(report).isEmpty()) {
      return "no contended atomics (" + Figures.of(report.samples, "sample") + " in " + time + ")";
    }
    return "contended atomics cost "
        + (report.lostShare < 0.01 ? "under 1%" : "about " + Figures.percent(report.lostShare))
        + " of this process's CPU ("
        + time
        + ", "
        + Figures.of(report.environment.cores, "core")
        + ", estimated)";
  }

  static String cores(Environment environment) {
    StringBuilder text = new StringBuilder("The process used ");
    text.append(Figures.fixed(environment.coresUsed, 1)).append(" of ");
    text.append(Figures.of(environment.cores, "core"));
    if (environment.quotaCores > 0) {
      text.append(", under a container quota of ").append(Figures.ratio(environment.quotaCores));
      text.append(
          environment.throttledSeconds > 0
              ? " that throttled it for " + Figures.seconds(environment.throttledSeconds)
              : " that never throttled it");
    }
    if (environment.cores == 1) {
      text.append("; threads cannot contend on one core");
    }
    return text.append('.').toString();
  }

  static String basis(Report report) {
    return "Estimated from "
        + Figures.of(report.samples, "sample")
        + " in "
        + Figures.seconds(report.seconds)
        + (report.droppedSamples > 0 ? " (" + report.droppedSamples + " more were dropped)" : "")
        + (report.handoffNanos > 0
            ? ", at " + Figures.nanos((double) report.handoffNanos) + " a handoff"
            : "")
        + ".";
  }
}
