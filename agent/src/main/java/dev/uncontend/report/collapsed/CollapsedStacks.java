package dev.uncontend.report.collapsed;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Stack;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Printable;

/**
 * The input of flame-graph tools: on each line the frames from the outermost to the field, joined
 * by semicolons, then a space and the nanoseconds lost. Time waited has lines of its own.
 */
public final class CollapsedStacks {
  private CollapsedStacks() {}

  public static String render(Report report) {
    StringBuilder lines = new StringBuilder();
    for (Hotspot hotspot : report.hotspots) {
      for (Stack stack : HotspotWording.stacksWithRemainder(hotspot)) {
        append(lines, stack, hotspot.name, stack.lostNanos);
        append(lines, stack, HotspotWording.waitFrame(hotspot), stack.waitedNanos);
      }
    }
    return lines.toString();
  }

  private static void append(StringBuilder lines, Stack stack, String leaf, long nanos) {
    if (nanos > 0) {
      for (String frame : stack.frames) {
        lines.append(Printable.of(frame).replace(';', '_')).append(';');
      }
      lines.append(Printable.of(leaf).replace(';', '_')).append(' ').append(nanos).append('\n');
    }
  }
}
