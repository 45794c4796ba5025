package dev.uncontend.report.html;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.BlindSpots;
import dev.uncontend.report.common.Findings;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.RunWording;
import dev.uncontend.report.common.StripeOffer;
import dev.uncontend.report.common.StripingWording;
import dev.uncontend.report.common.TrialWording;
import java.util.ArrayList;
import java.util.List;

/** The report as a page: the headline, the table, the flame graph, then each field. */
public final class HtmlReport {
  private static final String ID_PREFIX = "field-";
  private static final int OPEN_FIELDS = 3;

  private final Html html = new Html();
  private final Report report;
  private final List<Hotspot> ranked;

  private HtmlReport(Report report) {
    this.report = report;
    this.ranked = Findings.ranked(report);
  }

  public static String render(Report report) {
    return HtmlPage.of("Uncontend report", new HtmlReport(report).content());
  }

  private Html content() {
    html.tag("h1", HtmlPage.sentence(RunWording.headline(report)));
    repairs();
    if (report.profiled) {
      firstToFix();
      offer();
      basisAndLimits();
    }
    for (String note : RunWording.notes(report)) {
      html.tag("p", note, "class", "note");
    }
    if (!ranked.isEmpty()) {
      if (report.profiled) {
        table();
        FlameGraph.write(html, report);
      }
      fields();
    }
    return html;
  }

  /** What a striping run measured, repaired and left alone. */
  private void repairs() {
    if (report.trial != null) {
      html.tag("p", TrialWording.details(report.trial));
    } else if (TrialWording.hasNoResult(report)) {
      html.tag("p", HtmlPage.sentence(RunWording.outcome(report)));
    }
    String repairs = StripingWording.repairs(report);
    if (!repairs.isEmpty()) {
      html.tag("p", (repairs + " " + TrialWording.invitation(report)).strip(), "class", "repairs");
    }
    List<Hotspot> candidates = new ArrayList<>(ranked);
    candidates.removeIf(each -> !each.wasRepaired() && !StripingWording.wasLeftAlone(each, report));
    if (report.stripeRequested && !candidates.isEmpty()) {
      html.open("ul", "id", "outcomes");
      for (Hotspot hotspot : candidates) {
        html.open("li").text(HtmlPage.sentence(StripingWording.status(hotspot)) + " ");
        linkTo(hotspot);
        html.text(hotspot.wasRepaired() ? "" : ": " + StripingWording.reason(hotspot)).close();
      }
      html.close();
    }
  }

  private void linkTo(Hotspot hotspot) {
    html.tag("a", hotspot.name, "href", "#" + ID_PREFIX + (ranked.indexOf(hotspot) + 1));
  }

  private void firstToFix() {
    Hotspot hotspot = Findings.firstToFix(report);
    if (hotspot == null) {
      return;
    }
    html.open("section", "id", "top", "aria-label", "The first field to look at").open("h2");
    linkTo(hotspot);
    html.close();
    List<Site> sites = hotspot.writeSites();
    if (!sites.isEmpty()) {
      html.tag("p", "at " + HotspotWording.place(sites.get(0).location), "class", "place");
      for (String caller : HotspotWording.callers(sites.get(0), "")) {
        html.tag("p", caller, "class", "place");
      }
    }
    Advice advice = Remedy.of(hotspot, report);
    String summary = HotspotWording.cost(List.of(hotspot), report) + "; " + advice.brief + ".";
    html.open("p").tag("b", summary).text(" " + advice.explanation()).close().close();
  }

  /** The option to paste. Its button is hidden until the script shows it. */
  private void offer() {
    StripeOffer offer = new StripeOffer(report);
    if (offer.worthwhile) {
      html.open("div", "id", "offer", "class", "offer");
      html.tag("p", offer.prediction + " " + offer.label);
      html.open("div", "class", "option").tag("code", offer.option, "tabindex", "0");
      html.open("button", "type", "button", "class", "copy", "hidden", "", "aria-live", "polite");
      html.text("Copy").close().close().close();
    }
  }

  private void basisAndLimits() {
    String machine = "Java " + report.environment.java + " on " + report.environment.arch + ".";
    String limits = (RunWording.barriers(report) + " " + BlindSpots.of(report)).strip();
    html.aside(
        String.join(" ", RunWording.basis(report), RunWording.cores(report), machine, limits));
  }

  private void table() {
    HtmlTable.writeSearchable(
        html.tag("h2", "Fields"), HotspotWording.table(ranked, report), ID_PREFIX);
    String legend = "A handoff is a write that finds the value last written by another core.";
    if (HotspotWording.hasHardwareAdds(Findings.major(report))) {
      legend += " A " + HotspotWording.HARDWARE_ADDS + ".";
    }
    if (Findings.threadsWaiting(report) > 0) {
      legend += " Waiting is the average number of threads that were blocked or parked.";
    }
    html.aside(legend);
  }

  private void fields() {
    html.tag("h2", "Each field");
    HotspotSection section = new HotspotSection(html, report);
    for (int rank = 1; rank <= ranked.size(); rank++) {
      Hotspot hotspot = ranked.get(rank - 1);
      boolean matters = Findings.isWorthFixing(hotspot, report) || hotspot.striping != null;
      if (!report.profiled || (rank <= OPEN_FIELDS && matters)) {
        html.open("details", "id", ID_PREFIX + rank, "open", "");
      } else {
        html.open("details", "id", ID_PREFIX + rank);
      }
      section.write(hotspot);
      html.close();
    }
  }
}
