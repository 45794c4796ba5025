package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The README's demo under the agent, with each scenario going on until it has had two cores. */
@Tag("ci")
class SampleAppIT {
  private static final String SHOP = "com.example.shop.";

  private static Profile profile;
  private static String text;

  @BeforeAll
  static void runTheDemo() throws IOException {
    Cores.assumeTwo();
    profile = Jvm.sampleApp("--side-by-side", "200").profile("top=20", "out=report.txt");
    text = Files.readString(profile.report().file().resolveSibling("report.txt"));
  }

  @ParameterizedTest
  @CsvSource({
    "Clicks.count, stripe, true",
    "Stock.zeros, stripe, true",
    "Bank.money, stripe, true",
    "InFlight.requests, stripe, true",
    "Visits.count, stripe, false",
    "Histogram.buckets, stripe, true",
    "OpenSign.busy, shared-write, false",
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
    assertThat(text).containsPattern("(?m)^ *\\d+ +" + Pattern.quote(SHOP + field));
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
        .containsPattern("^uncontend: (contended atomics|contention) cost about ")
        .containsSubsequence(
            "estimated", "field", "ops/s", "handoffs", "retries/op", "cores lost", "what to do")
        .containsPattern("at com.example.shop.Clicks.click\\(Clicks.java:\\d+\\) in sample-app.jar")
        .contains("LongAdder", "LongAccumulator", "predicted");
  }

  @Test
  void oneOptionHoldsTheAtomicsAndTheUpdaterFieldWithItsCaveat() {
    assertThat(offers())
        .singleElement()
        .asString()
        .contains(SHOP + "Clicks.count")
        .endsWith("updaters=" + SHOP + "Bank.money,sample=off");
    assertThat(text).containsIgnoringCase("reflection").contains("stale");
  }

  @Test
  void nothingIsStripedUnlessAskedFor() {
    assertThat(profile.report().hotspots())
        .isNotEmpty()
        .noneMatch(hotspot -> hotspot.has("striping"));
  }

  @Test
  void theAgentAddsNothingToStdout() {
    assertThat(profile.run().stdout().lines())
        .hasSize(15)
        .allMatch(line -> line.matches("[a-z]+: \\d+ [A-Za-z ]+|millis=\\d+"));
  }

  private static List<String> offers() {
    return text.lines().filter(line -> line.contains("-javaagent:uncontend.jar=stripe=")).toList();
  }
}
