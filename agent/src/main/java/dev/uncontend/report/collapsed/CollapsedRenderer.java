package dev.uncontend.report.collapsed;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Stack;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Printable;
import dev.uncontend.report.common.ProfileRenderer;

/**
 * The input of flame-graph tools: on each line the frames from the outermost to the field, joined
 * by semicolons, then a space and the nanoseconds lost. Time waited has lines of its own.
 */
public final class CollapsedRenderer implements ProfileRenderer {
  @Override
  public String render(Report report, int top) {
    StringBuilder lines = new StringBuilder();
    for (Hotspot hotspot : report.hotspots) {
      for (Stack stack : HotspotWording.costlyStacks(hotspot)) {
        append(lines, stack, hotspot.name, stack.lostNanos);
        append(lines, stack, HotspotWording.waitFrame(hotspot), stack.waitedNanos);
      }
    }
    return lines.toString();
  }

  private static void append(StringBuilder lines, Stack stack, String leaf, long nanos) {
    if (nanos > 0) {
      StringBuilder line = new StringBuilder();
      for (String frame : stack.frames) {
        line.append(frame.replace(';', '_')).append(';');
      }
      line.append(leaf.replace(';', '_')).append(' ').append(nanos);
      lines.append(Printable.of(line.toString())).append('\n');
    }
  }
}
