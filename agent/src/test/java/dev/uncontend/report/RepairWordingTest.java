package dev.uncontend.report;

import static dev.uncontend.report.Examples.TWO_CORES;
import static dev.uncontend.report.Examples.hot;
import static dev.uncontend.report.Examples.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.report.read.ReportReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RepairWordingTest {
  private static String text(Report report) {
    return Format.TEXT.render(report, 5).replaceAll("\\s+", " ");
  }

  /** Of 190 million adds. */
  private static Report striped(long adds, long paused) {
    StripingSummary striping = new StripingSummary();
    striping.operations = adds;
    striping.pausedOperations = paused;
    Hotspot hotspot = hot("a.B.hits", 1);
    hotspot.saturated = true;
    hotspot.striping = striping;
    Report report = run(TWO_CORES, hotspot);
    report.stripeRequested = true;
    return report;
  }

  @Test
  void aFieldIsRepairedIfMostOfItsAddsWentToStripesPausesAside() {
    assertThat(text(striped(96_000_000, 0)))
        .contains("repaired 1 field")
        .doesNotContain("saturated");
    assertThat(text(striped(60_000_000, 90_000_000))).contains("repaired 1 field");
    assertThat(text(striped(60_000_000, 0)))
        .contains("left alone: most of its adds did not go to stripes", "saturated")
        .doesNotContain("repaired");
  }

  @Test
  void anOldReportIsProfiledAndDoesNotSayWhatIsStripedNow() throws Exception {
    String old =
        Examples.json(striped(0, 0))
            .replaceAll("\"(profiled|active|pausedOperations)\": ?\\w+,", "")
            .replaceAll("\"skipped\": ?0", "\"skipped\": 7000");
    Report report = ReportReader.parse(old);

    assertThat(report.profiled).isTrue();
    assertThat(text(report))
        .contains("7.0k writes went to stripes or were skipped")
        .doesNotContain("striped now");
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML"})
  void aTrialLeadsEvenWithNoResult(Format format) {
    Report report = run(TWO_CORES, hot("a.B.hits", 1));
    report.notes = List.of("the trial has no result: the run was too short");

    assertThat(format.render(report, 5))
        .containsOnlyOnce("trial has no result")
        .containsSubsequence("trial has no result", "atomics cost about 58%");
  }

  @Test
  void anAttachEndsWithTheFlagForTheNextStart() {
    Hotspot updater = hot("a.B.money", 1);
    updater.access = Access.UPDATER;
    Report report = run(TWO_CORES, updater);
    report.attachedTo = 42;

    assertThat(text(report))
        .contains("stripe it, with updaters=")
        .doesNotContain("attach")
        .endsWith(
            "For the next start: -javaagent:uncontend.jar=stripe=a.B.money,updaters=a.B.money,sample=off ");
  }

  @ParameterizedTest
  @CsvSource({
    "RESULT_RETURNED, make the method void",
    "RESULT_ASSERTED, remove the assert",
    "UNCHANGED_WRITES, read before writing",
    "CLONEABLE, put an adder in the source",
    "DELTAS_TOO_LARGE, takes any delta"
  })
  void anObstacleGetsItsAdviceAlsoOnceSaved(Obstacle.Kind kind, String advice) throws Exception {
    Hotspot hotspot = hot("a.B.hits", 1);
    hotspot.automatic = false;
    hotspot.obstacle = new Obstacle(kind, Examples.HIT);
    Report report = run(TWO_CORES, hotspot);

    assertThat(text(report))
        .contains(advice)
        .doesNotContain("-javaagent")
        .isEqualTo(text(ReportReader.parse(Examples.json(report))));
  }
}
