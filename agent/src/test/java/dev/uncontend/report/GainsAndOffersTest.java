package dev.uncontend.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.analysis.Check;
import dev.uncontend.analysis.Differ;
import dev.uncontend.model.Access;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.model.Speedup;
import dev.uncontend.model.TrialResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GainsAndOffersTest {
  private static final Speedup NONE = new Speedup(1, 0.99, 1.01);
  private static final Speedup GAIN = new Speedup(1.25, 1.22, 1.28);

  private static String headline(Speedup rate, Speedup cpu) {
    Report report = Examples.run(Examples.TWO_CORES);
    report.trial = new TrialResult("a.B.hits", 40, rate, cpu);
    return Format.TEXT.render(report, 5).lines().findFirst().orElseThrow();
  }

  private static Hotspot updater() {
    Hotspot hotspot = Examples.hot("a.B.money", 0.4);
    hotspot.access = Access.UPDATER;
    return hotspot;
  }

  private static Hotspot repaired(String name) {
    Hotspot hotspot = Examples.hot(name, 0.02);
    hotspot.striping = Examples.STRIPED;
    return hotspot;
  }

  @Test
  void aTrialIsTheHeadline() {
    assertThat(headline(GAIN, GAIN)).contains("1.25 times as fast (1.22 to 1.28, measured)");
    assertThat(headline(NONE, GAIN)).contains("same rate", "20% less CPU");
    assertThat(headline(NONE, NONE)).contains("no measurable difference");
    assertThat(headline(new Speedup(0.8, 0.7, 0.9), NONE)).contains("slower");
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML"})
  void oneOptionRepairsEverything(Format format) {
    String shown = format.render(Examples.report(Examples.hot("a.B.hits", 0.5), updater()), 5);

    assertThat(shown)
        .containsOnlyOnce("-javaagent")
        .contains("=stripe=a.B.hits:a.B.money,updaters=a.B.money");
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML"})
  void theOptionForWhatWasLeftAloneKeepsTheRepairsThatWereMade(Format format) {
    Hotspot left = updater();
    left.obstacle = new Obstacle(Obstacle.Kind.NOT_LISTED_BY_UPDATERS, null);
    Report report = Examples.run(Examples.TWO_CORES, left, repaired("a.B.hits"));
    report.stripeRequested = true;

    assertThat(format.render(report, 5))
        .containsOnlyOnce("-javaagent")
        .contains("=stripe=a.B.money:a.B.hits,updaters=a.B.money", "updaters= does not admit it")
        .containsIgnoringCase("left alone")
        .doesNotContain("2.3 s");
  }

  @Test
  void aDiffSaysWhichWayItWentAndWhatWasRepaired() {
    Report before = Examples.report(Examples.hot("a.B.hits", 1));
    Report after = Examples.report(repaired("a.B.hits"));
    Differ differ = new Differ(0.2);

    assertThat(Format.TEXT.render(differ.between(before, after)))
        .startsWith("uncontend: better;")
        .contains("shrank, repaired", "noise up to");
    assertThat(Format.TEXT.render(differ.between(after, before))).startsWith("uncontend: worse;");
    assertThat(Format.TEXT.render(differ.between(before, before)))
        .startsWith("uncontend: no clear change;");
  }

  @Test
  void aBusySharedFieldThatWasNotFoughtOverMakesTheCheckInconclusive() {
    Hotspot hotspot = Examples.calm("a.B.hits", 0);
    hotspot.shared = true;
    Check check = new Check(new Differ(0.5));

    assertThat(check.of(Examples.report(hotspot), null, false).doubt)
        .isEqualTo(CheckResult.Doubt.WRITERS_NEVER_MET);
  }
}
