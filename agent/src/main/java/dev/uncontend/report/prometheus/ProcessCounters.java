package dev.uncontend.report.prometheus;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Renders the successive reports of one process so that no counter falls. Prometheus takes any fall
 * for a restart, and counts the whole value again.
 */
public final class ProcessCounters {
  private final FieldTotals fields = new FieldTotals();
  private @Nullable Object latestSession;
  private double latestSeconds;
  private String latestText = "";

  private double profiled;
  private double cpu;
  private double profiledInEarlierSessions;
  private double cpuInEarlierSessions;

  /**
   * Returns the exposition text, with the report taken in.
   *
   * @param session equal for all reports of one session; the figures of another start from zero
   */
  public synchronized String render(Object session, Report report) {
    if (!session.equals(latestSession)) {
      latestSession = session;
      profiledInEarlierSessions = profiled;
      cpuInEarlierSessions = cpu;
      fields.restart();
    } else if (report.seconds < latestSeconds) {
      // A dump on another thread overtook this report, whose fewer samples would look like
      // evictions.
      return latestText;
    }
    latestSeconds = report.seconds;
    if (report.profiled) {
      profiled = profiledInEarlierSessions + report.seconds;
      cpu = Math.max(cpu, cpuInEarlierSessions + Exposition.cpuSeconds(report));
    }
    Map<String, Hotspot> hotspots = Exposition.byLabel(report);
    fields.update(hotspots);
    Exposition exposition = new Exposition(report.profiled, profiled, cpu);
    for (Map.Entry<String, Hotspot> field : Exposition.costliest(hotspots)) {
      exposition.add(field, fields.export(field.getKey(), field.getValue()));
    }
    latestText = exposition.text();
    return latestText;
  }
}
