package dev.uncontend.report;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;

/** The forms a report can take. A file's extension chooses among them. */
public enum Format {
  TEXT(".txt"),
  JSON(".json"),
  HTML(".html"),
  COLLAPSED(".collapsed");

  private final String extension;

  Format(String extension) {
    this.extension = extension;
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
            + "': the name must end in .txt, .json, .html or .collapsed");
  }

  public boolean isFormatOf(String fileName) {
    int length = extension.length();
    return fileName.regionMatches(true, fileName.length() - length, extension, 0, length);
  }

  /** Only the text is limited to {@code top} rows; the other formats hold every hotspot. */
  public String render(Report report, int top) {
    // A switch on an enum would load one more class while the application exits.
    if (this == TEXT) {
      return TextReport.render(report, top);
    }
    if (this == JSON) {
      return JsonReport.render(report);
    }
    return this == HTML ? HtmlReport.render(report) : CollapsedStacks.render(report);
  }

  /** It has no stacks, so {@link #COLLAPSED} gives the text. */
  public String render(Difference difference) {
    DifferenceReport report = new DifferenceReport(difference);
    return this == JSON ? report.json() : this == HTML ? report.html() : report.text();
  }

  /** It has no stacks, so {@link #COLLAPSED} gives the text. */
  public String render(Comparison comparison) {
    ComparisonReport report = new ComparisonReport(comparison);
    return this == JSON ? report.json() : this == HTML ? report.html() : report.text();
  }
}
