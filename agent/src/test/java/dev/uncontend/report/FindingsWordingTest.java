package dev.uncontend.report;

import static dev.uncontend.report.Examples.calm;
import static dev.uncontend.report.Examples.consistentRun;
import static dev.uncontend.report.Examples.hot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.analysis.Check;
import dev.uncontend.analysis.Differ;
import dev.uncontend.model.Access;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Sources;
import dev.uncontend.model.Use;
import dev.uncontend.report.text.CheckText;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FindingsWordingTest {
  private static final String[] PATH = {
    "called from pool.Proxy.run(Proxy.java:7) in pool.jar", "reached from my.Cart.add(Cart.java:88)"
  };

  private static String shown(Format format, Hotspot... fields) {
    return format.render(consistentRun(fields), 5).replace('\n', ' ');
  }

  private static Hotspot monitor(double waiting) {
    Hotspot monitor = hot("lib.Poller.lock", 0);
    monitor.access = Access.MONITOR;
    monitor.automatic = false;
    monitor.jar = "lib-1.jar";
    monitor.counts = Counts.NONE;
    monitor.waitedNanos = Math.round(waiting * 2e9);
    return monitor;
  }

  private static Hotspot withOrigin() {
    Hotspot field = hot("a.B.hits", 1);
    Location caller = new Location("pool.Proxy", "run", "Proxy.java", 7, "pool.jar");
    Location origin = new Location("my.Cart", "add", "Cart.java", 88, "");
    field.sites = List.of(new Site(Examples.HIT, Use.ADD, field.counts, caller, origin));
    field.shared = true;
    return field;
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML"})
  void aFewHundredthsOfAThreadWaitingAreNotWorthFixing(Format format) {
    assertThat(shown(format, monitor(0.06), calm("a.B.count", 0.003)))
        .containsPattern("(^uncontend: n|<h1>N)othing is worth fixing: .*0.06 threads waiting")
        .doesNotContain("id=\"top\"", "upstream", "Next: fix");
    assertThat(shown(format, monitor(0.3)))
        .contains("Next: fix lib.Poller.lock")
        .doesNotContain("is worth fixing");
  }

  @Test
  void aReportFromBeforeTheDelayDoesNotSayThatNothingIsContended() {
    Report report = consistentRun();
    report.notes = List.of("profiling" + Report.NOT_BEGUN);

    assertThat(Format.TEXT.render(report, 5))
        .startsWith("uncontend: profiling has not begun")
        .containsOnlyOnce("has not begun")
        .doesNotContain("no contended");
  }

  @Test
  void manySmallLossesAreNotCalledNothing() {
    Hotspot[] fields =
        IntStream.range(0, 20).mapToObj(i -> hot("a.B.n" + i, 0.015)).toArray(Hotspot[]::new);

    assertThat(shown(Format.TEXT, fields))
        .startsWith("uncontend: no single field is worth fixing: contended atomics cost about 16%")
        .contains("... and 15 more fields, 0.2");
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML"})
  void aCostlyFieldThatIsNotContendedComesFirstAndIsNotCalledCalm(Format format) {
    assertThat(shown(format, hot("a.B.hits", 0.1), calm("a.B.mutex", 0.85)))
        .containsSubsequence("a.B.mutex", "not judged: profile for longer", "a.B.hits")
        .contains("Next: profile for longer, to judge a.B.mutex")
        .doesNotContain("do not fight");
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML"})
  void theNextStepPassesOverARepairedField(Format format) {
    Hotspot repaired = hot("a.B.hits", 0.5);
    repaired.striping = Examples.STRIPED;

    assertThat(shown(format, repaired, monitor(0.2))).contains("Next: fix lib.Poller.lock");
    assertThat(shown(format, repaired)).doesNotContain("Next: fix");
  }

  @Test
  void aFieldWithOneSampleIsCalmOnlyIfNothingPointsToASecondWriter() {
    Hotspot field = calm("a.B.hits", 0);
    field.samples = 1;
    assertThat(shown(Format.HTML, field)).contains("not judged").doesNotContain("do not fight");

    field.handoffs = 0;
    assertThat(shown(Format.HTML, field)).contains("do not fight").doesNotContain("not judged");
  }

  @Test
  void aSiteLeadsToItsOriginInTheTextAndTwiceOnThePage() {
    assertThat(shown(Format.TEXT, withOrigin())).containsSubsequence(PATH);
    assertThat(shown(Format.HTML, withOrigin()))
        .containsSubsequence("id=\"top\"", PATH[0], PATH[1], "Call sites", PATH[0], PATH[1]);
  }

  @Test
  void aFailedCheckLeadsToTheOrigin() {
    Report run = consistentRun(withOrigin());
    run.sharingJudged = true;
    Report report = run;
    Check check = new Check(new Differ(0.5));

    assertThat(CheckText.render(check.of(report, null, false), report, null, new Sources()))
        .containsSubsequence(PATH);
    assertThat(CheckText.render(check.ofSharing(report, null, false), report, null, new Sources()))
        .containsSubsequence(PATH);
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML"})
  void hardwareAddsAreExplainedOnlyWhereARowHasThem(Format format) {
    Hotspot stores = hot("a.B.latest", 1);
    stores.sites = List.of(new Site(Examples.HIT, Use.SET, stores.counts));

    assertThat(shown(format, stores, monitor(1), calm("a.B.own", 0)))
        .doesNotContain("hardware add");
    assertThat(shown(format, stores, hot("a.B.hits", 0.5))).contains("hardware add never retries");
  }
}
