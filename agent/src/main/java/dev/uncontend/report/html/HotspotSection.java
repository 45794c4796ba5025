package dev.uncontend.report.html;

import dev.uncontend.model.Access;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Moment;
import dev.uncontend.model.Report;
import dev.uncontend.model.Role;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import dev.uncontend.report.common.StripeOffer;
import dev.uncontend.report.common.StripingWording;
import dev.uncontend.report.common.Table;
import dev.uncontend.report.common.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** One hotspot's part of the page: advice, call sites, threads and contention over time. */
final class HotspotSection {
  private final Html html;
  private final Report report;
  private final List<Moment> allMoments = new ArrayList<>();
  private final double step;
  private final double timelineEnd;

  HotspotSection(Html html, Report report) {
    this.html = html;
    this.report = report;
    this.step = (double) Math.max(1, report.timelineStep);
    double lastStart = 0;
    for (Hotspot hotspot : report.hotspots) {
      for (Moment moment : hotspot.timeline) {
        allMoments.add(moment);
        lastStart = Math.max(lastStart, (double) moment.second);
      }
    }
    this.timelineEnd =
        report.seconds > lastStart ? Math.min(report.seconds, lastStart + step) : lastStart + step;
  }

  /** Without a profile, there are only the hotspot's sites and what striping did. */
  void write(Hotspot hotspot) {
    heading(hotspot);
    if (report.profiled) {
      advice(hotspot);
    }
    if (hotspot.striping != null || !report.profiled) {
      list(html.tag("h3", "Striping"), StripingWording.facts(hotspot, report));
      html.tag("p", StripingWording.TERMS, "class", "terms");
    } else if (hotspot.obstacle.exists()) {
      html.tag("p", "Not striped by the agent: " + hotspot.obstacle.describe(hotspot));
    }
    if (!hotspot.sites.isEmpty()) {
      HtmlTable.write(html.tag("h3", "Call sites"), sites(hotspot));
    }
    if (hotspot.uses != null) {
      uses(hotspot.uses);
    }
    if (report.profiled) {
      html.tag("h3", Numbers.counted(hotspot.threads, "thread"));
      html.open("ul", "class", "threads").tags("li", hotspot.threadNames).close();
      if (!Findings.isMinor(hotspot, report)) {
        timeline(hotspot, "Cores lost", "timeline", moment -> moment.lostNanos);
        timeline(hotspot, "Threads waiting", "timeline waited", moment -> moment.waitedNanos);
      }
    }
  }

  private void heading(Hotspot hotspot) {
    boolean hot = !report.profiled || Findings.isWorthFixing(hotspot, report);
    String style = hotspot.isRepaired() ? "badge repaired" : hot ? "badge hot" : "badge";
    html.open("summary").tag("b", hotspot.name).text(" ");
    html.tag("span", badge(hotspot), "class", style);
    if (hotspot.role != Role.UNKNOWN) {
      html.text(" ").tag("span", hotspot.role.key, "class", "badge");
    }
    html.close().aside(identity(hotspot));
  }

  private String badge(Hotspot hotspot) {
    if (hotspot.isRepaired() || !report.profiled) {
      return StripingWording.status(hotspot);
    }
    if (Findings.isUnjudged(hotspot, report)) {
      return "not judged";
    }
    return hotspot.contended && hotspot.access == Access.MONITOR
        ? "waited for"
        : hotspot.verdict.key;
  }

  private String identity(Hotspot hotspot) {
    String type = hotspot.access == Access.MONITOR ? "a monitor" : hotspot.type;
    String identity = type + (hotspot.jar.isEmpty() ? "" : " in " + hotspot.jar);
    List<String> counts = new ArrayList<>();
    if (report.profiled && hotspot.hasCountedWrites()) {
      identity += hotspot.resolved ? "" : ", field unknown";
      counts.add(Numbers.counted(hotspot.instances, "instance"));
      counts.add(Numbers.count((double) hotspot.counts.operations) + " writes");
      if (hotspot.reads > 0) {
        counts.add(Numbers.count((double) hotspot.reads) + " reads");
      }
    }
    counts.add(Numbers.counted(hotspot.samples, "sample"));
    return report.profiled ? identity + "; " + String.join(", ", counts) : identity;
  }

  private void advice(Hotspot hotspot) {
    if (!hotspot.sharesLineWith.isEmpty()) {
      cacheLineSketch(hotspot);
    }
    Advice advice = Remedy.of(hotspot, report);
    html.tag("p", advice.explanation(), "class", "advice");
    if (!advice.before.isEmpty()) {
      html.open("div", "class", "change");
      html.open("div").tag("span", "Before", "class", "aside").tags("code", advice.before).close();
      html.open("div").tag("span", "After", "class", "aside").tags("code", advice.after).close();
      html.close();
    }
    if (!advice.price.isEmpty()) {
      html.tag("p", advice.price, "class", "advice");
    }
    if (!Findings.isMinor(hotspot, report) && StripeOffer.covers(hotspot, report)) {
      html.open("p").tag("a", "The option at the top", "href", "#offer");
      html.text(" repairs it with the others.").close();
    }
    list(html, HotspotWording.remarks(hotspot));
  }

  /** Draws one cache line, with the fields that threads write on it. */
  private void cacheLineSketch(Hotspot hotspot) {
    List<String> fields = HotspotWording.neighbours(hotspot);
    fields.add(0, hotspot.name);
    String label = "One cache line of 64 bytes holds " + String.join(" and ", fields);
    html.open("div", "class", "line", "role", "img", "aria-label", label);
    for (int i = 0; i < fields.size(); i++) {
      html.open("span").tag("b", "thread " + (i + 1)).text(" writes " + fields.get(i)).close();
    }
    html.close().aside("One cache line of 64 bytes; not to scale.");
  }

  private static void list(Html html, List<String> items) {
    if (!items.isEmpty()) {
      html.open("ul").tags("li", items).close();
    }
  }

  private Table sites(Hotspot hotspot) {
    Table table = new Table();
    for (Site site : hotspot.sites) {
      String callers = String.join("", HotspotWording.callers(site, ", "));
      Table.Row row = table.row().text("site", HotspotWording.place(site.location) + callers);
      if (report.profiled && hotspot.hasCountedWrites()) {
        boolean writes = site.use != Use.READ;
        String use = site.use == Use.ADD_AND_USE ? "add, result may be used" : site.use.key;
        row.text("use", writes ? use : "read, not counted by site");
        row.count("writes", (double) site.counts.operations, writes);
        row.count("CAS attempts", (double) site.counts.casAttempts, writes);
        row.count("failures", (double) site.counts.casFailures, writes);
        row.count("retries", (double) site.counts.retries, writes);
      }
    }
    return table;
  }

  private void uses(FieldUses uses) {
    html.tag("h3", "Other uses");
    Table table = new Table();
    for (FieldUse use : uses.others) {
      table
          .row()
          .text("place", HotspotWording.place(use.location))
          .text("operation", use.operation);
    }
    if (!table.rows.isEmpty()) {
      HtmlTable.write(html, table);
    }
    String start = table.rows.isEmpty() ? "None found; " : "The agent ";
    html.aside(start + HotspotWording.searched(uses) + ".");
  }

  private void timeline(Hotspot hotspot, String what, String style, ToLongFunction<Moment> nanos) {
    double peak = peak(hotspot.timeline, nanos);
    if (peak == 0) {
      return;
    }
    // Charts of one kind share a scale of at least one core or thread, so a small loss looks small.
    double scale = Math.max(1, peak(allMoments, nanos));
    String title = what + " over time, at most " + Numbers.ratio(peak);
    html.tag("h3", title).open("div", "class", style, "role", "img", "aria-label", title);
    for (Moment moment : hotspot.timeline) {
      String box =
          Template.fill(
              "left:{0};width:{1};height:{2}",
              Html.percent((double) moment.second, timelineEnd),
              Html.percent(Math.min(step, timelineEnd - moment.second), timelineEnd),
              Html.percent(rate(moment, nanos), scale));
      String hint = "from " + moment.second + " s: " + Numbers.ratio(rate(moment, nanos));
      html.tag("i", "", "style", box, "title", hint);
    }
    html.close().open("div", "class", "axis").tag("span", "0 s");
    html.tag("span", Numbers.seconds(timelineEnd)).close();
  }

  private double peak(List<Moment> moments, ToLongFunction<Moment> nanos) {
    double peak = 0;
    for (Moment moment : moments) {
      peak = Math.max(peak, rate(moment, nanos));
    }
    return peak;
  }

  /**
   * The cores lost or threads waiting in one step. The end of the run may cut the last one short.
   */
  private double rate(Moment moment, ToLongFunction<Moment> nanos) {
    double rest = report.seconds - moment.second;
    return HotspotWording.cores(nanos.applyAsLong(moment), rest > 0 ? Math.min(step, rest) : step);
  }
}
