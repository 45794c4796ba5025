package dev.uncontend.report.prometheus;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.report.common.Findings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Renders the successive reports of one process so that no counter falls. Prometheus takes any fall
 * for a restart, and counts the whole value again. A new instance renders a report as it is.
 */
public final class ProcessCounters {
  /** Only the costliest fields get series, so that no program can flood a server with them. */
  private static final int MAX_FIELDS = 50;

  private final FieldTotals totals = new FieldTotals();
  private @Nullable Object latestSession;
  private double latestSeconds;
  private String latestText = "";
  private double profiledSeconds;
  private double cpuSeconds;
  private double profiledInEarlierSessions;
  private double cpuInEarlierSessions;

  /**
   * Updates the counters from the report, and returns them in Prometheus's text format.
   *
   * @param session equal for all reports of one session; the figures of another start from zero
   */
  public synchronized String render(Object session, Report report) {
    if (!session.equals(latestSession)) {
      latestSession = session;
      profiledInEarlierSessions = profiledSeconds;
      cpuInEarlierSessions = cpuSeconds;
      totals.update(Map.of());
    } else if (report.seconds < latestSeconds) {
      // Another thread has rendered a later report. This one's lower counts would look like resets.
      return latestText;
    }
    latestSeconds = report.seconds;
    if (report.profiled) {
      profiledSeconds = profiledInEarlierSessions + report.seconds;
      // Rounded to nanoseconds, since the product can differ in its last digit for equal times.
      double cpu = Math.rint(report.cpuSeconds() * 1e9) / 1e9;
      cpuSeconds = Math.max(cpuSeconds, cpuInEarlierSessions + cpu);
    }
    // If two names are escaped to the same label, the costlier hotspot keeps it.
    Map<String, Hotspot> byLabel = new LinkedHashMap<>();
    for (Hotspot hotspot : Findings.ranked(report)) {
      byLabel.putIfAbsent(Exposition.label("field", hotspot.name), hotspot);
    }
    totals.update(byLabel);
    List<Map.Entry<String, Hotspot>> fields = new ArrayList<>(byLabel.entrySet());
    latestText = text(fields.subList(0, Math.min(MAX_FIELDS, fields.size())), report.profiled);
    return latestText;
  }

  /** Without a profile it holds only what striping did, since a zero would claim a measurement. */
  private String text(List<Map.Entry<String, Hotspot>> fields, boolean profiled) {
    Exposition out = new Exposition();
    if (profiled) {
      out.declare("profiled_seconds_total", "counter", "Time profiled.");
      out.sample("", profiledSeconds);
      out.declare("cpu_seconds_total", "counter", "CPU time of the process while it was profiled.");
      out.sample("", cpuSeconds);
    }
    Counter[] counters = Counter.values();
    for (int i = 0; i < counters.length; i++) {
      Counter counter = counters[i];
      if (profiled || counter == Counter.REPAIRED_WRITES) {
        String name = "field_" + counter.name().toLowerCase(Locale.ROOT) + "_total";
        out.declare(name, "counter", counter.help);
        for (Map.Entry<String, Hotspot> field : fields) {
          long value = totals.export(field.getKey(), field.getValue())[i];
          out.sample(field.getKey(), counter.format(value));
        }
      }
    }
    out.declare("striped_instances", "gauge", "Instances that have stripes now.");
    for (Map.Entry<String, Hotspot> field : fields) {
      StripingSummary striping = field.getValue().striping;
      if (striping != null && !striping.activeUnknown) {
        out.sample(field.getKey(), striping.active);
      }
    }
    if (profiled) {
      out.declare("field_info", "gauge", "What is known of a field.");
      for (Map.Entry<String, Hotspot> field : fields) {
        String access = Exposition.label("access", field.getValue().access.key);
        String role = Exposition.label("role", field.getValue().role.key);
        String verdict = Exposition.label("verdict", field.getValue().verdict.key);
        out.sample(String.join(",", field.getKey(), access, role, verdict), 1);
      }
    }
    return out.toString();
  }
}
