package dev.uncontend.report.prometheus;

import dev.uncontend.report.common.Printable;

/** Writes Prometheus's text format. Each metric is declared, and then its samples follow. */
final class Exposition {
  private final StringBuilder text = new StringBuilder();
  private String metric = "";

  void declare(String name, String type, String help) {
    metric = "uncontend_" + name;
    text.append("# HELP " + metric + " " + help + "\n# TYPE " + metric + " " + type + "\n");
  }

  /** Adds a sample to the metric that was declared last. */
  void sample(String labels, Object value) {
    text.append(metric + (labels.isEmpty() ? "" : "{" + labels + "}") + " " + value + "\n");
  }

  static String label(String name, String value) {
    return name + "=\"" + Printable.of(value).replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
