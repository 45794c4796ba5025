package dev.uncontend.report;

import static dev.uncontend.report.Examples.collided;
import static dev.uncontend.report.Examples.hot;
import static dev.uncontend.report.Examples.report;
import static dev.uncontend.report.Examples.unprofiled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.analysis.ReportMerger;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.report.prometheus.ProcessCounters;
import dev.uncontend.report.read.ReportReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnprofiledReportTest {
  private static Report mixedOutcomes() {
    Hotspot read = collided("a.B.size", 900, 0);
    read.obstacle = new Obstacle(Obstacle.Kind.READ_TOO_OFTEN, null);
    Hotspot updater = collided("a.B.money", 0, 0);
    updater.obstacle = new Obstacle(Obstacle.Kind.NOT_LISTED_BY_UPDATERS, null);
    return unprofiled(collided("a.B.hits", 5_000_000, 1), read, updater);
  }

  @Test
  void withNoFieldsItIsOneLine() {
    assertThat(Format.TEXT.render(unprofiled(), 5))
        .isEqualTo("uncontend: repaired no field (2.0 s, not profiled: sample=off)\n");
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML"})
  void itListsEachOutcomeAndNoSampledFigureAlsoOnceSaved(Format format) throws Exception {
    String shown = format.render(mixedOutcomes(), 1);

    assertThat(shown.replaceAll("(?s)<(script|style).*?</\\1>", ""))
        .contains(
            "epaired 1 field, and left 2 alone",
            "5.0M adds went to stripes. 1 field is striped now.",
            "left alone: it is read too often",
            "left alone: it is an updater field, and updaters=",
            "Stats.java:42")
        .doesNotContain("samples", "ops/s", "cores", "contended", "0 instances", "0 threads");
    assertThat(format.render(ReportReader.parse(Examples.json(mixedOutcomes())), 1))
        .isEqualTo(shown);
  }

  @Test
  void afterARollbackNothingIsStripedNow() {
    Hotspot withdrawn = collided("a.B.hits", 5000, 0);
    withdrawn.obstacle = new Obstacle(Obstacle.Kind.NOT_LISTED_BY_STRIPE, null);
    Report report = unprofiled(withdrawn);

    assertThat(Format.TEXT.render(report, 5))
        .contains("Nothing is striped now.", "withdrawn: stripe= does not list it");
    assertThat(Format.PROMETHEUS.render(report, 5))
        .contains("uncontend_striped_instances{field=\"a.B.hits\"} 0\n");
  }

  @Test
  void prometheusGetsOnlyTheRepairedWritesAndTheGauge() {
    Report report = unprofiled(collided("a.B.hits", 5000, 3));
    String text = Format.PROMETHEUS.render(report, 5);

    assertThat(text.lines().filter(line -> !line.startsWith("#")))
        .containsExactly(
            "uncontend_field_repaired_writes_total{field=\"a.B.hits\"} 5000",
            "uncontend_striped_instances{field=\"a.B.hits\"} 3");
    assertThat(new ProcessCounters().render("session", report)).isEqualTo(text);
    assertThat(Format.COLLAPSED.render(report, 5)).isEmpty();
  }

  @Test
  void aMergeTakesItsStripingAndDilutesNoProfile() {
    ReportMerger merger = new ReportMerger();
    merger.add(mixedOutcomes());
    merger.add(mixedOutcomes());
    assertThat(Format.TEXT.render(merger.merged(), 5))
        .startsWith("uncontend: repaired 1 field, and left 2 alone (not profiled")
        .contains("10M adds redirected on 2 instances; 2 striped now");

    merger.add(report(hot("a.B.hits", 1)));
    Report merged = merger.merged();

    assertThat(merged.profiled).isTrue();
    assertThat(merged.seconds).isEqualTo(2);
    assertThat(merged.sees).isEqualTo(Report.ATOMICS_ONLY);
    assertThat(merged.hotspots)
        .filteredOn(each -> each.contended)
        .singleElement()
        .matches(each -> each.stripedOperations() == 10_000_000)
        .matches(each -> !each.wasRepaired(), "is not repaired in the profiled process");
  }

  @Test
  void aFieldThatLostItsStripesForGoodIsLeftAlone() {
    Hotspot banned = collided("a.B.hits", 5_000_000, 0);
    banned.obstacle = new Obstacle(Obstacle.Kind.RAW_ACCESS, null);

    assertThat(Format.TEXT.render(unprofiled(banned), 5))
        .startsWith("uncontend: repaired no field, and left 1 alone");
  }
}
