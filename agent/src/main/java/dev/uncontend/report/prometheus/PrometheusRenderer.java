package dev.uncontend.report.prometheus;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.common.Printable;
import dev.uncontend.report.common.ProfileRenderer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Totals since profiling began, for a textfile collector. A field's name is its only label on a
 * counter.
 */
public final class PrometheusRenderer implements ProfileRenderer {
  /** The costliest fields get series, so that no program can flood a server with them. */
  private static final int MOST_FIELDS = 50;

  /** What is counted for each field. */
  private enum Counter {
    LOST_SECONDS("Estimated CPU time lost to contention."),
    WRITES("Writes and attempted writes, estimated from samples."),
    HANDOFFS("Writes that found the word last written by another core."),
    RETRIES("Compare-and-set calls that another thread made fail."),
    REPAIRED_WRITES("Adds that went to stripes, and unchanged writes that were skipped.");

    final String help;

    Counter(String help) {
      this.help = help;
    }

    String of(Hotspot hotspot) {
      switch (this) {
        case LOST_SECONDS:
          return Double.toString(hotspot.lostNanos / 1e9);
        case WRITES:
          return Long.toString(hotspot.counts.operations);
        case HANDOFFS:
          return Long.toString(hotspot.handoffs);
        case RETRIES:
          return Long.toString(hotspot.counts.retries);
        case REPAIRED_WRITES:
          return hotspot.striping == null
              ? "0"
              : Long.toUnsignedString(hotspot.striping.operations + hotspot.striping.skipped);
      }
      throw new AssertionError(this);
    }
  }

  @Override
  public String render(Report report, int top) {
    Map<String, Hotspot> byLabel = new LinkedHashMap<>();
    for (Hotspot hotspot : report.hotspots) {
      if (byLabel.size() < MOST_FIELDS) {
        byLabel.putIfAbsent(
            "field=\""
                + Printable.of(hotspot.name).replace("\\", "\\\\").replace("\"", "\\\"")
                + "\"",
            hotspot);
      }
    }
    StringBuilder text = new StringBuilder();
    total(text, "profiled", "Time profiled.", report.seconds);
    total(
        text,
        "cpu",
        "CPU time of the process while it was profiled.",
        report.seconds * report.environment.coresUsed);
    for (Counter counter : Counter.values()) {
      String name =
          describe(
              text,
              "field_" + counter.name().toLowerCase(Locale.ROOT) + "_total",
              "counter",
              counter.help);
      for (Map.Entry<String, Hotspot> field : byLabel.entrySet()) {
        text.append(name + "{" + field.getKey() + "} " + counter.of(field.getValue()) + "\n");
      }
    }
    String info = describe(text, "field_info", "gauge", "What is known of a field.");
    for (Map.Entry<String, Hotspot> field : byLabel.entrySet()) {
      Hotspot hotspot = field.getValue();
      text.append(
          info
              + "{"
              + field.getKey()
              + ",access=\""
              + hotspot.access.key
              + "\",role=\""
              + hotspot.role.key
              + "\",verdict=\""
              + hotspot.verdict.key
              + "\"} 1\n");
    }
    return text.toString();
  }

  private static void total(StringBuilder text, String what, String help, double seconds) {
    String name = describe(text, what + "_seconds_total", "counter", help);
    text.append(name + " " + seconds + "\n");
  }

  /** Returns the metric's full name. */
  private static String describe(StringBuilder text, String metric, String type, String help) {
    String name = "uncontend_" + metric;
    text.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
    return name;
  }
}
