package dev.uncontend.report.common;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;

/**
 * Turns each kind of result into the text of one format. No method has a default, so a new format,
 * or a new kind of result, does not compile until every combination is handled.
 */
public interface Renderer {
  /** Renders a profile. Only a format meant for a terminal stops after {@code top} hotspots. */
  String render(Report report, int top);

  /**
   * Renders what {@code diff} found.
   *
   * @throws UnsupportedOperationException if the format can show only a profile
   */
  String render(Difference difference);

  /**
   * Renders what {@code compare} measured.
   *
   * @throws UnsupportedOperationException if the format can show only a profile
   */
  String render(Comparison comparison);
}
