package dev.uncontend.report;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Stack;

/**
 * The input of flame-graph tools: on each line the frames from the outermost to the field, joined
 * by semicolons, then a space and the nanoseconds lost.
 */
final class CollapsedStacks {
  private CollapsedStacks() {}

  static String render(Report report) {
    Lines lines = new Lines();
    for (Hotspot hotspot : report.hotspots) {
      for (Stack stack : Facts.costlyStacks(hotspot)) {
        StringBuilder line = new StringBuilder();
        for (String frame : stack.frames) {
          line.append(frame.replace(';', '_')).append(';');
        }
        lines.add(line + hotspot.name.replace(';', '_') + " " + stack.lostNanos);
      }
    }
    return lines.toString();
  }
}
