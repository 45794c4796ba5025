package dev.uncontend.report;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;
import dev.uncontend.report.collapsed.CollapsedStacks;
import dev.uncontend.report.html.BeforeAfterPage;
import dev.uncontend.report.html.HtmlReport;
import dev.uncontend.report.json.BeforeAfterJson;
import dev.uncontend.report.json.JsonReport;
import dev.uncontend.report.prometheus.ProcessCounters;
import dev.uncontend.report.text.BeforeAfterText;
import dev.uncontend.report.text.StripingText;
import dev.uncontend.report.text.TextReport;

/** The forms a report can take. A file's extension chooses among them. */
public enum Format {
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
   * The format that this file's extension names, in upper or lower case.
   *
   * @throws IllegalArgumentException if it names none
   */
  public static Format ofFile(String fileName) {
    for (Format format : values()) {
      if (format.isFormatOf(fileName)) {
        return format;
      }
    }
    String choices = "the name must end in .txt, .json, .html, .prom or .collapsed";
    throw new IllegalArgumentException("cannot tell the format of '" + fileName + "': " + choices);
  }

  public boolean isFormatOf(String fileName) {
    int length = extension.length();
    return fileName.regionMatches(true, fileName.length() - length, extension, 0, length);
  }

  /** Renders a report. Only the text stops after {@code top} hotspots. */
  public String render(Report report, int top) {
    // A switch on an enum would load one more class while the application exits.
    if (this == TEXT) {
      return report.profiled ? TextReport.render(report, top) : StripingText.render(report);
    }
    if (this == JSON) {
      return JsonReport.render(report);
    }
    if (this == HTML) {
      return HtmlReport.render(report);
    }
    return this == COLLAPSED
        ? CollapsedStacks.render(report)
        : new ProcessCounters().render(report, report);
  }

  /** Renders what {@code diff} found. The format must not be one that shows only profiles. */
  public String render(Difference difference) {
    requireBeforeAndAfter();
    if (this == JSON) {
      return BeforeAfterJson.render(difference);
    }
    return this == HTML ? BeforeAfterPage.render(difference) : BeforeAfterText.render(difference);
  }

  /** Renders what {@code compare} measured. The format must not be one that shows only profiles. */
  public String render(Comparison comparison) {
    requireBeforeAndAfter();
    if (this == JSON) {
      return BeforeAfterJson.render(comparison);
    }
    return this == HTML ? BeforeAfterPage.render(comparison) : BeforeAfterText.render(comparison);
  }

  /** Whether it can show neither a diff nor a comparison. */
  public boolean showsOnlyProfiles() {
    return this != TEXT && this != JSON && this != HTML;
  }

  private void requireBeforeAndAfter() {
    if (showsOnlyProfiles()) {
      throw new UnsupportedOperationException(extension + " can show only a profile");
    }
  }
}
