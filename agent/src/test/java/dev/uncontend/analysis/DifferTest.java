package dev.uncontend.analysis;

import static dev.uncontend.report.Examples.TWO_CORES;
import static dev.uncontend.report.Examples.calm;
import static dev.uncontend.report.Examples.hot;
import static dev.uncontend.report.Examples.report;
import static dev.uncontend.report.Examples.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Access;
import dev.uncontend.model.Change;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.Examples;
import dev.uncontend.report.Format;
import java.util.List;
import org.junit.jupiter.api.Test;

class DifferTest {
  private static List<String> changes(Report before, Report after) {
    return new Differ(0.5)
        .between(before, after).changes.stream()
            .map(change -> change.name + " " + change.kind.key)
            .toList();
  }

  @Test
  void eachContendedFieldIsClassedWithTheWorstNewsFirst() {
    Report before = report(hot("a", 1), hot("b", 1), hot("c", 1), hot("d", 0.2), calm("f", 0));
    Report after = report(hot("a", 1.4), hot("c", 0.3), hot("d", 0.4), hot("e", 0.1), calm("f", 0));

    assertThat(changes(before, after))
        .containsExactly("e appeared", "d grew", "c shrank", "b went", "a unchanged");
  }

  @Test
  void aRunTenTimesAsLongAtTheSameRateIsUnchanged() {
    Report longer = run(TWO_CORES, hot("a", 10));
    longer.seconds = 20;

    assertThat(changes(report(hot("a", 1)), longer)).containsExactly("a unchanged");
  }

  @Test
  void unresolvedNamesMatchWithoutTheirLines() {
    Report before = report(hot("a.B.run:10", 0.5), hot("a.B.run:11", 0.5));

    assertThat(changes(before, report(hot("a.B.run:57", 1)))).containsExactly("a.B.run unchanged");
  }

  @Test
  void aFieldThatWaversAroundTheThresholdHasNotAppeared() {
    Report before = report(calm("a", 0.009));

    assertThat(changes(before, report(hot("a", 0.011)))).containsExactly("a unchanged");
    assertThat(changes(before, report(hot("a", 0.1)))).containsExactly("a appeared");
  }

  @Test
  void fewSamplesWidenTheTolerance() {
    Hotspot barelySeen = hot("a", 0.1);
    barelySeen.samples = 9;

    assertThat(changes(report(barelySeen), report(hot("a", 0.18)))).containsExactly("a unchanged");
    assertThat(changes(report(hot("a", 0.1)), report(hot("a", 0.18)))).containsExactly("a grew");
  }

  @Test
  void aFieldThatTheLaterRunCouldNotJudgeHasNotGone() {
    Hotspot barelySeen = calm("a", 0.001);
    barelySeen.samples = 2;

    for (Hotspot later : List.of(barelySeen, calm("a", 0.85))) {
      assertThat(Format.TEXT.render(new Differ(0.2).between(report(hot("a", 1)), report(later))))
          .contains("contended fields: 1 unclear", "too little evidence")
          .doesNotContain("1 went", "better");
    }
  }

  @Test
  void aCalmOrRepairedFieldHasGoneHoweverFewItsSamples() {
    Hotspot calm = calm("a", 0);
    calm.samples = 1;
    calm.handoffs = 0;
    Hotspot repaired = calm("a", 0.001);
    repaired.samples = 1;
    repaired.striping = Examples.STRIPED;

    assertThat(changes(report(hot("a", 1)), report(calm))).containsExactly("a went");
    assertThat(changes(report(hot("a", 1)), report(repaired))).containsExactly("a went");
  }

  @Test
  void theTotalHasAMarginFromTheSamplesOfAllItsFields() {
    Hotspot one = hot("a", 0.5);
    Hotspot other = hot("b", 0.5);
    one.samples = 9;
    other.samples = 9;

    assertThat(Format.TEXT.render(new Differ(0.2).between(report(one, other), report(one, other))))
        .contains("1.0 after; noise up to a factor of 2.00;");
  }

  @Test
  void aKindThatTheOlderRunCouldNotSeeIsNotNew() {
    Hotspot lock = Examples.hot("shop.Pool.lock", 1);
    lock.access = Access.SYNCHRONIZER;
    Report seeing = run(TWO_CORES, lock);
    seeing.sees = List.of("atomic", "updater", "synchronizer");
    Report calm = report();
    calm.sees = seeing.sees;
    Differ differ = new Differ(0.2);

    Difference withOldRelease = differ.between(Examples.report(), seeing);

    assertThat(withOldRelease.changes).isEmpty();
    assertThat(withOldRelease.unseenBefore).containsExactly("shop.Pool.lock");
    assertThat(differ.between(seeing, Examples.report()).changes).isEmpty();
    assertThat(differ.between(calm, seeing).changes)
        .singleElement()
        .matches(change -> change.kind == Change.Kind.APPEARED);
  }
}
