package dev.uncontend.report.common;

import dev.uncontend.model.Access;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Projects;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.List;

/** Says what a run could not see, and the likeliest next step after it. */
public final class BlindSpots {
  private static final double SHORT_SECONDS = 1;

  private BlindSpots() {}

  public static String of(Report report) {
    return "Not seen: " + String.join(", ", unseen(report)) + ". Next: " + nextStep(report) + ".";
  }

  private static List<String> unseen(Report report) {
    String[][] kinds = {
      {Access.VARHANDLE.key, "VarHandle"},
      {Access.UNSAFE.key, "Unsafe"},
      {Access.SYNCHRONIZER.key, "locks"},
      {Report.FALSE_SHARING, "false sharing"},
      {Access.MONITOR.key, "synchronized"},
      {Report.PARKING, "parking"}
    };
    List<String> unseen = new ArrayList<>();
    for (String[] kind : kinds) {
      if (!report.sees.contains(kind[0])) {
        unseen.add(kind[1]);
      }
    }
    if (report.virtualThreads) {
      unseen.add("the waits of virtual threads at monitors");
    }
    unseen.add(
        report.sees.contains(Access.VOLATILE.key)
            ? "volatiles that volatiles= does not list"
            : "plain volatiles");
    unseen.add("plain fields");
    return unseen;
  }

  private static String nextStep(Report report) {
    Hotspot first = Findings.firstToFix(report);
    if (first != null && first.wasWithdrawn()) {
      return "put " + first.name + " back in the approved file";
    }
    if (first != null && first.contended) {
      return "fix " + first.name + " and profile again, since a fix often uncovers the next";
    }
    if (!report.conclusive) {
      return "run it again with at least two cores to itself";
    }
    if (first != null) {
      return "profile for longer, to judge " + first.name;
    }
    if (report.virtualThreads) {
      return "record jdk.JavaMonitorEnter and jdk.VirtualThreadPinned with JFR";
    }
    if (report.seconds < SHORT_SECONDS) {
      return "profile a few seconds under load";
    }
    if (report.environment.coresUsed < Environment.CORES_OF_A_SERIAL_RUN) {
      return "threads seldom ran side by side, so add concurrent load, or find what they wait for with a wall-clock profiler";
    }
    if (!report.sees.contains(Access.VOLATILE.key)) {
      String project = Projects.of(report.mainClass);
      return "add volatiles=" + (project.isEmpty() ? "" : project + ".") + "* to the options";
    }
    return "look for shared plain fields with perf c2c";
  }
}
