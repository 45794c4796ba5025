package dev.uncontend.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Access;
import dev.uncontend.model.Change;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Sources;
import dev.uncontend.report.Examples;
import dev.uncontend.report.Format;
import dev.uncontend.report.text.CheckText;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Time waited, and the share of the machine that a run had, in a merge, a diff and a check. */
class WaitsAndSharesTest {
  private static final List<String> ALL =
      List.of("atomic", "updater", "synchronizer", "monitor", "parking");
  private static final Check CHECK = new Check(new Differ(0.5));

  private static Hotspot lock(Access access, double coresSpun, double waiting) {
    Hotspot hotspot = Examples.hot("a.B.lock", coresSpun);
    hotspot.access = access;
    hotspot.automatic = false;
    hotspot.spinNanos = hotspot.lostNanos;
    hotspot.waitedNanos = Math.round(waiting * 2e9);
    return hotspot;
  }

  private static Report run(
      double coresUsed, double starvedSeconds, List<String> sees, Hotspot... hotspots) {
    Report report =
        Examples.run(new Environment("17", "amd64", 2, coresUsed, 0, 0, starvedSeconds), hotspots);
    report.sees = sees;
    return report;
  }

  private static Change changeBetween(Report before, Report after) {
    return new Differ(0.2).between(before, after).changes.get(0);
  }

  @Test
  void theTextRanksByBothKindsOfLossAndKeepsThemApart() {
    String text =
        Format.TEXT.render(
            run(2, 0, ALL, Examples.hot("a.B.hits", 0.5), lock(Access.MONITOR, 0.1, 3)), 5);

    assertThat(text)
        .contains("and kept 3.0 threads waiting")
        .containsPattern("1  a.B.lock .* 0.10 +3.0 ")
        .containsPattern("2  a.B.hits .* 0.50 +0 ");
  }

  @Test
  void aLockKnownOnlyFromItsWaitersClaimsNoRateOfWrites() {
    Hotspot lock = lock(Access.SYNCHRONIZER, 0, 3);
    lock.counts = Counts.NONE;
    Report report = run(2, 0, ALL, lock);

    assertThat(Format.TEXT.render(report, 5)).containsPattern("1  a.B.lock +- +- +- +0 +3.0 ");
    assertThat(Format.HTML.render(report, 5)).doesNotContain(", 0 writes");
  }

  @Test
  void aMergeAddsWaitsUp() {
    ReportMerger merger = new ReportMerger();
    merger.add(run(2, 1, ALL, lock(Access.MONITOR, 0.1, 1)));
    merger.add(run(2, 2, ALL, lock(Access.MONITOR, 0.1, 2)));

    assertThat(merger.merged().hotspots.get(0).waitedNanos).isEqualTo(6_000_000_000L);
    assertThat(merger.merged().environment.starvedSeconds).isEqualTo(3);
  }

  @Test
  void waitsThatGrowAreAChange() {
    assertThat(
            changeBetween(
                    run(2, 0, ALL, lock(Access.MONITOR, 0.1, 1)),
                    run(2, 0, ALL, lock(Access.MONITOR, 0.1, 3)))
                .kind)
        .isEqualTo(Change.Kind.GREW);
  }

  @Test
  void aBaselineThatCouldNotSeeParkingIsNotFailedByIt() {
    Report now = run(2, 0, ALL, lock(Access.SYNCHRONIZER, 0.4, 1));

    assertThat(
            CHECK.of(now, run(2, 0, List.of("atomic", "updater", "synchronizer")), false)
                .otherKinds)
        .containsExactly("a.B.lock");
    assertThat(CHECK.of(now, run(2, 0, ALL), false).passed()).isFalse();
  }

  @Test
  void whatAnUnlikeShareOfTheMachineCanExplainIsNoChange() {
    Report idle = run(2, 0, ALL, Examples.hot("a.B.hits", 0.22));
    Report starved = run(1, 2, ALL, Examples.hot("a.B.hits", 0.02));

    assertThat(changeBetween(idle, starved).unclear).isTrue();
    assertThat(changeBetween(starved, idle).kind).isEqualTo(Change.Kind.UNCHANGED);
    assertThat(Format.TEXT.render(new Differ(0.2).between(idle, starved)))
        .contains("1 unclear", "very different shares")
        .doesNotContain("shrank");
    assertThat(CheckText.render(CHECK.of(idle, starved, false), idle, starved, new Sources()))
        .contains("check passed", "very different shares", "a.B.hits");
  }

  @Test
  void moreLossOnLessOfTheMachineIsAChange() {
    assertThat(
            changeBetween(
                    run(2, 0, ALL, Examples.hot("a.B.hits", 0.1)),
                    run(1, 2, ALL, Examples.hot("a.B.hits", 0.5)))
                .kind)
        .isEqualTo(Change.Kind.GREW);
  }
}
