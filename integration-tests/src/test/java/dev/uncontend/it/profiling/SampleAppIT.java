package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The README's demo: the sample app with no arguments, under the agent. */
class SampleAppIT {
  private static final String SHOP = "com.example.shop.";
  private static final int ATTEMPTS = 6;
  private static final int CONTENDED_SCENARIOS = 9;

  private static Profile profile;
  private static String text;

  @BeforeAll
  static void runTheDemo() throws IOException {
    Cores.assumeTwo();
    // One short scenario can lose its second core in a run that otherwise had two.
    for (int i = 0; i < ATTEMPTS && !(ranInParallel() && foundAll()); i++) {
      profile = Jvm.sampleApp().profile("top=20", "out=report.txt");
    }
    assumeTrue(ranInParallel(), "the machine is too busy to run two threads side by side");
    text = Files.readString(profile.report().file().resolveSibling("report.txt"));
  }

  private static boolean foundAll() {
    return profile.report().contended().size() >= CONTENDED_SCENARIOS;
  }

  private static boolean ranInParallel() {
    return profile != null
        && profile.report().json().object("environment").number("coresUsed") >= 1.5;
  }

  @ParameterizedTest
  @CsvSource({
    "Clicks.count, stripe, true",
    "Stock.zeros, stripe, true",
    "Bank.money, stripe, true",
    "InFlight.requests, stripe, true",
    "OrderIds.last, result-used, false",
    "LargestOrder.cents, cas-loop, false",
    "SpinLock.owner, cas-loop, false",
    "Heartbeat.latest, shared-write, false",
    "Quota.used, read-heavy, false"
  })
  void aContendedScenarioGetsItsVerdict(String field, String verdict, boolean offered) {
    Json hotspot = profile.report().hotspot(SHOP + field);

    assertThat(hotspot.flag("contended")).as("%s", hotspot).isTrue();
    assertThat(hotspot.text("verdict")).isEqualTo(verdict);
    assertThat(text).containsPattern("(?m)^\\d+ +" + Pattern.quote(SHOP + field));
    assertThat(offers().stream().anyMatch(line -> line.contains(SHOP + field))).isEqualTo(offered);
  }

  @Test
  void perThreadCountersAreNotContended() {
    assertThat(profile.report().withVerdict("not-contended")).contains(SHOP + "Tally.served");
    assertThat(text).doesNotContain("Tally");
  }

  @Test
  void theFirstScreenGivesTheCostTheSitesAndTheAdvice() {
    assertThat(text)
        .startsWith("uncontend: contended atomics cost about ")
        .containsSubsequence(
            "estimated", "field", "ops/s", "handoffs", "retries/op", "cores lost", "what to do")
        .containsPattern("at com.example.shop.Clicks.click\\(Clicks.java:\\d+\\) in sample-app.jar")
        .contains("LongAdder", "LongAccumulator", "predicted");
  }

  @Test
  void theUpdaterFieldIsOfferedOnALineOfItsOwnWithItsCaveat() {
    assertThat(offers())
        .satisfiesExactly(
            atomics -> assertThat(atomics).doesNotContain("updaters=", "Bank.money"),
            updaters -> assertThat(updaters).endsWith("updaters=" + SHOP + "Bank.money"));
    assertThat(text).containsIgnoringCase("reflection").contains("stale");
  }

  @Test
  void nothingIsStripedUnlessAskedFor() {
    assertThat(profile.report().hotspots()).noneMatch(hotspot -> hotspot.has("striping"));
  }

  @Test
  void theAgentAddsNothingToStdout() {
    assertThat(profile.run().stdout().lines())
        .hasSize(12)
        .allMatch(line -> line.matches("[a-z]+: \\d+ [A-Za-z ]+|millis=\\d+"));
  }

  private static List<String> offers() {
    return text.lines().filter(line -> line.contains("-javaagent:uncontend.jar=stripe=")).toList();
  }
}
