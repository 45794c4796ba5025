package dev.uncontend.report.collapsed;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Stack;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Printable;
import dev.uncontend.report.common.ProfileRenderer;

/**
 * The input of flame-graph tools: on each line the frames from the outermost to the field, joined
 * by semicolons, then a space and the nanoseconds lost.
 */
public final class CollapsedRenderer implements ProfileRenderer {
  @Override
  public String render(Report report, int top) {
    StringBuilder lines = new StringBuilder();
    for (Hotspot hotspot : report.hotspots) {
      for (Stack stack : HotspotWording.costlyStacks(hotspot)) {
        StringBuilder line = new StringBuilder();
        for (String frame : stack.frames) {
          line.append(frame.replace(';', '_')).append(';');
        }
        line.append(hotspot.name.replace(';', '_')).append(' ').append(stack.lostNanos);
        lines.append(Printable.of(line.toString())).append('\n');
      }
    }
    return lines.toString();
  }
}
