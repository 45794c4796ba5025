package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Contention that is not a bare loop over one counter is found, and described. */
@Tag("ci")
class FindingsIT {
  private static final String PROGRAM = "com.example.finding.Contended";

  private static JsonReport report;

  @BeforeAll
  static void contend() {
    Cores.assumeTwo();
    report = Jvm.program(PROGRAM).profile().report();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gauge", "spaced", "deep", "buckets"})
  void aGaugeAndAddsWithWorkOrFramesBetweenThemAreContended(String field) {
    Json hotspot = report.hotspot(PROGRAM + "." + field);

    assertThat(hotspot.flag("contended")).as("%s", hotspot).isTrue();
    assertThat(hotspot.text("verdict")).isEqualTo("stripe");
    assertThat(hotspot.flag("automatic")).isTrue();
    assertThat(hotspot.count("threads")).isEqualTo(2);
    assertThat(hotspot.texts("threadNames")).containsExactlyInAnyOrder("worker-0", "worker-1");
    assertThat(hotspot.count("instances")).isOne();
    assertThat(hotspot.count("predictedSavedNanos"))
        .isPositive()
        .isLessThanOrEqualTo(hotspot.count("lostNanos"));
  }

  @ParameterizedTest
  @CsvSource({
    "java.util.Random.seed, roll",
    "java.util.concurrent.LinkedBlockingQueue.count, passThrough"
  })
  @Test
  void aSharedRandomIsAContendedLoop() {
    assertThat(report.withVerdict("cas-loop")).contains("java.util.Random.seed");
    assertThat(report.hotspot("java.util.Random.seed").flag("automatic")).isFalse();
  }

  @Test
  void theCostliestComesFirstAndNoMoreIsLostThanWasThere() {
    Json run = report.json();
    List<Long> lost =
        report.hotspots().stream().map(hotspot -> hotspot.count("lostNanos")).toList();
    double coreSeconds = run.number("seconds") * run.object("environment").count("cores");

    assertThat(lost).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(lost.stream().mapToLong(Long::longValue).sum() / 1e9).isLessThan(coreSeconds);
    assertThat(run.number("lostShare")).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void aShortBurstInALongIdleRunIsFoundAndPlacedInTime() {
    Json hotspot =
        Jvm.program("com.example.finding.Burst")
            .profile()
            .report()
            .hotspot("com.example.finding.Burst.REQUESTS");

    assertThat(hotspot.flag("contended")).as("%s", hotspot).isTrue();
    assertThat(hotspot.objects("timeline"))
        .filteredOn(moment -> moment.count("operations") > 0)
        .isNotEmpty()
        .allMatch(moment -> moment.count("second") >= 3);
  }
}
