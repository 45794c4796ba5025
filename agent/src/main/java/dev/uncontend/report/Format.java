package dev.uncontend.report;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;
import dev.uncontend.report.collapsed.CollapsedRenderer;
import dev.uncontend.report.common.ProfileRenderer;
import dev.uncontend.report.common.Renderer;
import dev.uncontend.report.html.HtmlRenderer;
import dev.uncontend.report.json.JsonRenderer;
import dev.uncontend.report.prometheus.PrometheusRenderer;
import dev.uncontend.report.text.TextRenderer;

/** The forms a report can take. A file's extension chooses among them. */
public enum Format implements Renderer {
  TEXT(".txt"),
  JSON(".json"),
  HTML(".html"),
  COLLAPSED(".collapsed"),
  PROMETHEUS(".prom");

  private final String extension;

  Format(String extension) {
    this.extension = extension;
  }

  /**
   * Made on demand, and with no switch, so that a JVM loads no class for a format that it does not
   * write.
   */
  private Renderer renderer() {
    if (this == TEXT) {
      return new TextRenderer();
    }
    if (this == JSON) {
      return new JsonRenderer();
    }
    if (this == HTML) {
      return new HtmlRenderer();
    }
    return this == COLLAPSED ? new CollapsedRenderer() : new PrometheusRenderer();
  }

  /**
   * The format that this file's extension names, in either case.
   *
   * @throws IllegalArgumentException if it names none
   */
  public static Format ofFile(String fileName) {
    for (Format format : values()) {
      if (format.isFormatOf(fileName)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "cannot tell the format of '"
            + fileName
            + "': the name must end in .txt, .json, .html, .prom or .collapsed");
  }

  public boolean isFormatOf(String fileName) {
    int length = extension.length();
    return fileName.regionMatches(true, fileName.length() - length, extension, 0, length);
  }

  @Override
  public String render(Report report, int top) {
    return renderer().render(report, top);
  }

  @Override
  public String render(Difference difference) {
    return renderer().render(difference);
  }

  @Override
  public String render(Comparison comparison) {
    return renderer().render(comparison);
  }

  /** Whether it can show neither a diff nor a comparison. */
  public boolean showsOnlyProfiles() {
    return renderer() instanceof ProfileRenderer;
  }
}
