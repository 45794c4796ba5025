package dev.uncontend.report.html;

import dev.uncontend.model.Environment;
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
import java.util.List;
import java.util.function.Predicate;

/** The report as a page: the finding, the table, the flame graph, then each field. */
final class HtmlReport {
  private static final String ID_PREFIX = "field-";
  private static final int OPEN_FIELDS = 3;

  private HtmlReport() {}

  static String render(Report report) {
    Html html = new Html().tag("h1", HtmlPage.sentence(RunWording.finding(report)));
    repairs(html, report);
    if (!report.profiled) {
      unprofiled(html, report);
      return HtmlPage.of("Uncontend report", html);
    }
    Hotspot first = Findings.firstToFix(report);
    if (first != null) {
      topField(html, first, report);
    }
    StripeOffer offer = StripeOffer.of(report);
    if (offer != null) {
      AdviceBox.option(html, offer.prediction + " " + offer.label, offer.option);
    }
    basisAndLimits(html, report);
    if (!report.hotspots.isEmpty()) {
      html.tag("h2", "Fields");
      HtmlTable.writeSearchable(
          html, HotspotWording.table(Findings.ranked(report), report), ID_PREFIX);
      html.tag(
          "p",
          "A handoff is a write that finds the value last written by another core."
              + (HotspotWording.hasHardwareAdds(Findings.major(report))
                  ? " A " + HotspotWording.HARDWARE_ADDS + "."
                  : "")
              + (Findings.threadsWaiting(report) > 0
                  ? " Waiting is the average number of threads that were blocked or parked."
                  : ""),
          "class",
          "aside");
      FlameGraph.write(html, Findings.notable(report));
      html.tag("h2", "Each field");
      fields(html, report);
    }
    return HtmlPage.of("Uncontend report", html);
  }

  /** What a striped run measured, repaired and left alone. */
  private static void repairs(Html html, Report report) {
    if (report.trial != null) {
      html.tag("p", TrialWording.details(report));
    } else if (TrialWording.hasNoResult(report)) {
      html.tag("p", HtmlPage.sentence(RunWording.outcome(report)));
    }
    String repairs = StripingWording.repairs(report);
    if (!repairs.isEmpty()) {
      html.tag("p", (repairs + " " + TrialWording.invitation(report)).strip(), "class", "repairs");
    }
    List<Hotspot> ranked = Findings.ranked(report);
    Predicate<Hotspot> hasOutcome =
        each -> each.wasRepaired() || StripingWording.wasLeftAlone(each, report);
    if (report.stripeRequested && ranked.stream().anyMatch(hasOutcome)) {
      html.open("ul", "id", "outcomes");
      for (int rank = 1; rank <= ranked.size(); rank++) {
        Hotspot hotspot = ranked.get(rank - 1);
        if (hasOutcome.test(hotspot)) {
          String outcome =
              hotspot.wasWithdrawn()
                  ? "Withdrawn "
                  : hotspot.wasRepaired() ? "Repaired " : "Left alone ";
          html.open("li").text(outcome).tag("a", hotspot.name, "href", "#" + ID_PREFIX + rank);
          html.text(hotspot.wasRepaired() ? "" : ": " + StripingWording.reason(hotspot)).close();
        }
      }
      html.close();
    }
  }

  /** The rest of a page that has no sampled figures: each field's sites, and what striping did. */
  private static void unprofiled(Html html, Report report) {
    notes(html, report);
    if (report.hotspots.isEmpty()) {
      return;
    }
    html.tag("h2", "Each field");
    HotspotSection field = new HotspotSection(html, report);
    int rank = 0;
    for (Hotspot hotspot : Findings.ranked(report)) {
      rank++;
      html.open("details", "id", ID_PREFIX + rank, "open", "");
      field.writeUnprofiled(hotspot);
      html.close();
    }
  }

  private static void topField(Html html, Hotspot hotspot, Report report) {
    Advice advice = Remedy.of(hotspot, report);
    html.open("section", "id", "top", "aria-label", "The first field to look at").open("h2");
    html.tag(
            "a",
            hotspot.name,
            "href",
            "#" + ID_PREFIX + (Findings.ranked(report).indexOf(hotspot) + 1))
        .close();
    List<Site> sites = HotspotWording.writeSites(hotspot);
    if (!sites.isEmpty()) {
      html.tag("p", "at " + HotspotWording.place(sites.get(0).location), "class", "place");
      for (String caller : HotspotWording.callers(sites.get(0))) {
        html.tag("p", caller, "class", "place");
      }
    }
    html.open("p").tag("b", HotspotWording.cost(hotspot, report) + "; " + advice.brief + ".");
    html.text(" " + advice.change).close().close();
  }

  private static void basisAndLimits(Html html, Report report) {
    Environment environment = report.environment;
    html.open("p", "class", "aside")
        .text(RunWording.basis(report) + " " + RunWording.cores(report));
    html.text(" Java " + environment.java + " on " + environment.arch + ". ");
    html.text(report.barriers.count > 0 ? RunWording.barriers(report) + " " : "");
    html.text(BlindSpots.of(report)).close();
    notes(html, report);
  }

  private static void notes(Html html, Report report) {
    for (String note : RunWording.notes(report)) {
      html.tag("p", "Note: " + note, "class", "note");
    }
  }

  private static void fields(Html html, Report report) {
    HotspotSection field = new HotspotSection(html, report);
    int rank = 0;
    for (Hotspot hotspot : Findings.ranked(report)) {
      rank++;
      if (rank <= OPEN_FIELDS && (Findings.isCostly(hotspot, report) || hotspot.striping != null)) {
        html.open("details", "id", ID_PREFIX + rank, "open", "");
      } else {
        html.open("details", "id", ID_PREFIX + rank);
      }
      field.write(hotspot);
      html.close();
    }
  }
}
