package dev.uncontend.report.html;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Stack;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws time lost by call stack. The fields are the top row and their callers are below, so that
 * the fields stay on top however deep the stacks are. Frames are written depth first, which the
 * script relies on.
 */
final class FlameGraph {
  private static final int MAX_DEPTH = 256;
  private static final int MAX_FRAMES = 20_000;
  private static final double NARROWEST_SHARE = 0.0005;

  private final Html frames;
  private final double total;
  private int written;

  private FlameGraph(Html frames, double total) {
    this.frames = frames;
    this.total = total;
  }

  static void write(Html html, Report report) {
    List<Hotspot> hotspots = Findings.ranked(report);
    hotspots.removeIf(hotspot -> !Findings.isNotable(hotspot, report));
    Node root = new Node("all");
    boolean waits = false;
    for (Hotspot hotspot : hotspots) {
      waits |= hotspot.waitedNanos > 0;
      for (Stack stack : HotspotWording.stacksWithRemainder(hotspot)) {
        root.add(hotspot.name, stack, stack.lostNanos, "lost");
        root.add(HotspotWording.waitFrame(hotspot), stack, stack.waitedNanos, "waited");
      }
    }
    if (root.nanos > 0) {
      html.tag("h2", "Time lost, by call stack");
      html.aside(
          "Fields are on top, and their callers below. Click or press Enter to zoom; arrow keys move, Escape zooms out.");
      if (waits) {
        html.open("p", "class", "legend").tag("span", "CPU time lost", "class", "lost");
        html.text(" ").tag("span", "time waited", "class", "waited").close();
      }
      html.tag("button", "Zoom out", "id", "zoom-out", "type", "button", "hidden", "");
      html.open("div", "class", "sideways");
      html.open("div", "id", "flame", "role", "group", "aria-label", "Flame graph of time lost");
      new FlameGraph(html, root.nanos).frame("all fields", root, 0, 0);
      html.close().close().tag("p", "", "id", "flame-status", "class", "aside");
    }
  }

  private void frame(String name, Node node, int depth, double start) {
    written++;
    String title =
        name + ": " + Numbers.nanos(node.nanos) + ", " + Numbers.percent(node.nanos / total);
    String level = Integer.toString(depth);
    String box = "left:" + Html.percent(start, total) + ";width:" + Html.percent(node.nanos, total);
    String style = "--depth:" + level + ";" + box;
    frames.open("button", "title", title, "class", node.kind, "data-depth", level, "style", style);
    // The button is laid out right to left, so that with scripts off a long name is cut at its
    // start.
    frames.tag("span", name, "dir", "ltr").close();
    double next = start;
    for (Map.Entry<String, Node> entry : node.children.entrySet()) {
      Node child = entry.getValue();
      if (child.nanos >= total * NARROWEST_SHARE && (depth == 0 || written < MAX_FRAMES)) {
        frame(entry.getKey(), child, depth + 1, next);
      }
      next += child.nanos;
    }
  }

  private static final class Node {
    final Map<String, Node> children = new TreeMap<>();

    /** The CSS class that tells CPU time lost from time waited. */
    final String kind;

    double nanos;

    Node(String kind) {
      this.kind = kind;
    }

    /** Adds a field and its callers beneath this node. */
    void add(String field, Stack stack, long amount, String kindOfTime) {
      if (amount > 0) {
        nanos += (double) amount;
        Node node = addChild(field, amount, kindOfTime);
        int outermost = Math.max(0, stack.frames.size() - MAX_DEPTH);
        for (int at = stack.frames.size() - 1; at >= outermost; at--) {
          node = node.addChild(stack.frames.get(at), amount, kindOfTime);
        }
      }
    }

    private Node addChild(String name, long amount, String kindOfTime) {
      Node child = children.computeIfAbsent(name, absent -> new Node(kindOfTime));
      child.nanos += (double) amount;
      return child;
    }
  }
}
