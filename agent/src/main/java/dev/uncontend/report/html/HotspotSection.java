package dev.uncontend.report.html;

import dev.uncontend.model.Access;
import dev.uncontend.model.Counts;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Moment;
import dev.uncontend.model.Report;
import dev.uncontend.model.Role;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import dev.uncontend.report.common.ObstacleWording;
import dev.uncontend.report.common.StripeOffer;
import dev.uncontend.report.common.StripingWording;
import dev.uncontend.report.common.Table;
import java.util.List;
import java.util.function.ToLongFunction;

/** One hotspot's part of the page: advice, call sites, threads and contention over time. */
final class HotspotSection {
  private final Html html;
  private final Report report;
  private final long step;
  private final double timelineEnd;

  HotspotSection(Html html, Report report) {
    this.html = html;
    this.report = report;
    this.step = Math.max(1, report.timelineStep);
    double lastStart = 0;
    for (Hotspot hotspot : report.hotspots) {
      for (Moment moment : hotspot.timeline) {
        lastStart = Math.max(lastStart, (double) moment.second);
      }
    }
    this.timelineEnd =
        report.seconds > lastStart ? Math.min(report.seconds, lastStart + step) : lastStart + step;
  }

  void write(Hotspot hotspot) {
    html.open("summary").tag("b", hotspot.name).text(" ");
    boolean repaired = hotspot.wasRepaired() && !hotspot.wasWithdrawn();
    html.tag(
        "span",
        repaired
            ? "repaired"
            : Findings.isUnjudged(hotspot, report)
                ? "not judged"
                : hotspot.contended && hotspot.access == Access.MONITOR
                    ? "waited for"
                    : hotspot.verdict.key,
        "class",
        repaired ? "badge repaired" : Findings.isCostly(hotspot, report) ? "badge hot" : "badge");
    if (hotspot.role != Role.UNKNOWN) {
      html.text(" ").tag("span", hotspot.role.key, "class", "badge");
    }
    html.close().tag("p", identity(hotspot), "class", "aside");
    if (!hotspot.sharesLineWith.isEmpty()) {
      AdviceBox.sharedLine(html, hotspot);
    }
    AdviceBox.write(html, Remedy.of(hotspot, report));
    boolean major = !Findings.isMinor(hotspot, report);
    if (major && StripeOffer.covers(hotspot, report)) {
      html.open("p")
          .tag("a", "The option at the top", "href", "#offer")
          .text(" repairs it with the others.")
          .close();
    }
    list(HotspotWording.remarks(hotspot));
    if (hotspot.striping != null) {
      striping(hotspot);
    } else if (hotspot.obstacle.exists()) {
      html.tag("p", "Not striped by the agent: " + ObstacleWording.of(hotspot));
    }
    if (!hotspot.sites.isEmpty()) {
      HtmlTable.write(html.tag("h3", "Call sites"), sites(hotspot, hotspot.hasCountedWrites()));
    }
    if (hotspot.uses != null) {
      uses(hotspot.uses);
    }
    html.tag("h3", Numbers.counted(hotspot.threads, "thread")).open("ul", "class", "threads");
    for (String thread : hotspot.threadNames) {
      html.tag("li", thread);
    }
    html.close();
    if (major) {
      timeline(hotspot.timeline, "Cores lost", "timeline", moment -> moment.lostNanos);
      timeline(
          hotspot.timeline, "Threads waiting", "timeline waited", moment -> moment.waitedNanos);
    }
  }

  void writeUnprofiled(Hotspot hotspot) {
    boolean repaired = hotspot.wasRepaired() && !hotspot.wasWithdrawn();
    String outcome = repaired ? "repaired" : hotspot.wasWithdrawn() ? "withdrawn" : "left alone";
    html.open("summary").tag("b", hotspot.name).text(" ");
    html.tag("span", outcome, "class", repaired ? "badge repaired" : "badge hot").close();
    html.tag(
        "p", hotspot.type + (hotspot.jar.isEmpty() ? "" : " in " + hotspot.jar), "class", "aside");
    striping(hotspot);
    if (!hotspot.sites.isEmpty()) {
      HtmlTable.write(html.tag("h3", "Call sites"), sites(hotspot, false));
    }
  }

  private void striping(Hotspot hotspot) {
    html.tag("h3", "Striping");
    list(StripingWording.facts(hotspot, report));
    html.tag("p", StripingWording.TERMS, "class", "terms");
  }

  private void uses(FieldUses uses) {
    html.tag("h3", "Other uses");
    Table table = new Table("place", "operation");
    for (FieldUse use : uses.others) {
      table.row().text(HotspotWording.place(use.location)).text(use.operation);
    }
    if (!table.rows.isEmpty()) {
      HtmlTable.write(html, table);
    }
    html.tag(
        "p",
        (table.rows.isEmpty() ? "None found; " : "The agent ")
            + HotspotWording.searched(uses)
            + ".",
        "class",
        "aside");
  }

  private static String identity(Hotspot hotspot) {
    if (!hotspot.hasCountedWrites()) {
      return (hotspot.access == Access.MONITOR ? "a monitor" : hotspot.type)
          + (hotspot.jar.isEmpty() ? "" : " in " + hotspot.jar)
          + "; "
          + Numbers.counted(hotspot.samples, "sample");
    }
    return hotspot.type
        + (hotspot.jar.isEmpty() ? "" : " in " + hotspot.jar)
        + (hotspot.resolved ? "" : ", field unknown")
        + "; "
        + Numbers.counted(hotspot.instances, "instance")
        + ", "
        + Numbers.count((double) hotspot.counts.operations)
        + " writes, "
        + (hotspot.reads > 0 ? Numbers.count((double) hotspot.reads) + " reads, " : "")
        + Numbers.counted(hotspot.samples, "sample");
  }

  private void list(List<String> items) {
    if (!items.isEmpty()) {
      html.open("ul");
      for (String item : items) {
        html.tag("li", item);
      }
      html.close();
    }
  }

  private static Table sites(Hotspot hotspot, boolean counted) {
    Table table =
        counted
            ? new Table("site", "use", "writes", "CAS attempts", "failures", "retries")
            : new Table("site");
    for (Site site : hotspot.sites) {
      Table.Row row = table.row().text(HotspotWording.placeAndCallers(site));
      if (!counted) {
        continue;
      }
      row.text(
          site.use == Use.ADD_AND_USE
              ? "add, result may be used"
              : site.use == Use.READ ? "read, not counted by site" : site.use.key);
      Counts counts = site.counts;
      for (long count :
          new long[] {counts.operations, counts.casAttempts, counts.casFailures, counts.retries}) {
        row.number(site.use == Use.READ ? "-" : Numbers.count((double) count), (double) count);
      }
    }
    return table;
  }

  private void timeline(
      List<Moment> moments, String what, String style, ToLongFunction<Moment> nanos) {
    double peak = 0;
    for (Moment moment : moments) {
      peak = Math.max(peak, rate(moment, nanos));
    }
    if (peak == 0) {
      return;
    }
    String title = what + " over time, at most " + Numbers.ratio(peak);
    double scale = scaleOf(nanos);
    html.tag("h3", title).open("div", "class", style, "role", "img", "aria-label", title);
    for (Moment moment : moments) {
      String box =
          "left:"
              + Html.percent((double) moment.second, timelineEnd)
              + ";width:"
              + Html.percent(Math.min((double) step, timelineEnd - moment.second), timelineEnd)
              + ";height:"
              + Html.percent(rate(moment, nanos), scale);
      String hint = "from " + moment.second + " s: " + Numbers.ratio(rate(moment, nanos));
      html.tag("i", "", "style", box, "title", hint);
    }
    html.close().open("div", "class", "axis").tag("span", "0 s");
    html.tag("span", Numbers.seconds(timelineEnd)).close();
  }

  /**
   * All charts of one kind share a scale of at least one core or thread, so that a small loss draws
   * a low one.
   */
  private double scaleOf(ToLongFunction<Moment> nanos) {
    double peak = 1;
    for (Hotspot hotspot : report.hotspots) {
      for (Moment moment : hotspot.timeline) {
        peak = Math.max(peak, rate(moment, nanos));
      }
    }
    return peak;
  }

  /**
   * The cores lost, or the threads waiting, in one step of the timeline. The run's end may cut the
   * last step short.
   */
  private double rate(Moment moment, ToLongFunction<Moment> nanos) {
    double rest = report.seconds - moment.second;
    return HotspotWording.cores(
        nanos.applyAsLong(moment), rest > 0 ? Math.min((double) step, rest) : (double) step);
  }
}
