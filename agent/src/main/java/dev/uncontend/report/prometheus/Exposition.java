package dev.uncontend.report.prometheus;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.Printable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One file in Prometheus's text format. A field's name is its only label on a counter. */
final class Exposition {
  /** The costliest fields get series, so that no program can flood a server with them. */
  private static final int MOST_FIELDS = 50;

  private final boolean profiled;
  private final double profiledSeconds;
  private final double cpuSeconds;
  private final Map<String, Hotspot> hotspots = new LinkedHashMap<>();
  private final Map<String, long[]> counters = new LinkedHashMap<>();

  /** Without a profile it holds only what striping did, since a zero would claim a measurement. */
  Exposition(boolean profiled, double profiledSeconds, double cpuSeconds) {
    this.profiled = profiled;
    this.profiledSeconds = profiledSeconds;
    this.cpuSeconds = cpuSeconds;
  }

  /** In whole nanoseconds, because the product alone varies in its last digit for equal times. */
  static double cpuSeconds(Report report) {
    return Math.rint(report.cpuSeconds() * 1e9) / 1e9;
  }

  /** Costliest first. Of names that escape to the same label, the first is kept. */
  static Map<String, Hotspot> byLabel(Report report) {
    Map<String, Hotspot> byLabel = new LinkedHashMap<>();
    for (Hotspot hotspot : Findings.ranked(report)) {
      String name = Printable.of(hotspot.name).replace("\\", "\\\\").replace("\"", "\\\"");
      byLabel.putIfAbsent("field=\"" + name + "\"", hotspot);
    }
    return byLabel;
  }

  /** The fields that get series. */
  static List<Map.Entry<String, Hotspot>> costliest(Map<String, Hotspot> byLabel) {
    return new ArrayList<>(byLabel.entrySet()).subList(0, Math.min(MOST_FIELDS, byLabel.size()));
  }

  /** Adds a field's series, with a value for each {@link Counter}. */
  void add(Map.Entry<String, Hotspot> field, long[] values) {
    hotspots.put(field.getKey(), field.getValue());
    counters.put(field.getKey(), values);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    if (profiled) {
      total(text, "profiled", "Time profiled.", profiledSeconds);
      total(text, "cpu", "CPU time of the process while it was profiled.", cpuSeconds);
    }
    Counter[] all = Counter.values();
    for (int i = 0; i < all.length; i++) {
      Counter counter = all[i];
      if (!profiled && counter != Counter.REPAIRED_WRITES) {
        continue;
      }
      String metric = "field_" + counter.name().toLowerCase(Locale.ROOT) + "_total";
      String name = describe(text, metric, "counter", counter.help);
      for (Map.Entry<String, long[]> field : counters.entrySet()) {
        String value = counter.format(field.getValue()[i]);
        text.append(name + "{" + field.getKey() + "} " + value + "\n");
      }
    }
    stripedInstances(text);
    if (profiled) {
      info(text);
    }
    return text.toString();
  }

  private void stripedInstances(StringBuilder text) {
    String name = describe(text, "striped_instances", "gauge", "Instances that have stripes now.");
    for (Map.Entry<String, Hotspot> field : hotspots.entrySet()) {
      StripingSummary striping = field.getValue().striping;
      if (striping != null && !striping.activeUnknown) {
        text.append(name + "{" + field.getKey() + "} " + striping.active + "\n");
      }
    }
  }

  private void info(StringBuilder text) {
    String info = describe(text, "field_info", "gauge", "What is known of a field.");
    for (Map.Entry<String, Hotspot> field : hotspots.entrySet()) {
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
