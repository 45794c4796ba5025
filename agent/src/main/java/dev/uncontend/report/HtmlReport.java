package dev.uncontend.report;

import dev.uncontend.model.Report;

/** The report as one page. */
final class HtmlReport {
  private HtmlReport() {}

  static String render(Report report) {
    String text = TextReport.render(report, Integer.MAX_VALUE);
    return "<!DOCTYPE html><meta charset=\"utf-8\"><title>Uncontend</title><pre>"
        + text.replace("&", "&amp;").replace("<", "&lt;")
        + "</pre>\n";
  }
}
