package dev.uncontend.it.profiling;

import static dev.uncontend.it.support.Estimates.ofTheOrderOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that counts its own failed compare-and-set calls agrees with the report. */
@Tag("ci")
class RetriesIT {
  private static final String PROGRAM = "com.example.counting.CasLoops";

  private static Profile exact;
  private static Profile sampled;

  @BeforeAll
  static void race() {
    Cores.assumeTwo();
    // Sampling every operation keeps the threads apart, unless the window is as long as a sample.
    exact = Jvm.program(PROGRAM, "200", "30000").profile("sample=1");
    sampled = Jvm.program(PROGRAM, "800", "0").profile();
  }

  @ParameterizedTest
  @ValueSource(strings = {"handWritten", "functional", "updated"})
  void theCountsAreExactWhenEveryOperationIsSampled(String field) {
    Json hotspot = exact.report().hotspot(PROGRAM + "." + field);
    long failures = exact.run().count(field + ".failures");

    assertThat(failures).isPositive();
    assertThat(hotspot.count("casAttempts")).isEqualTo(exact.run().count(field + ".attempts"));
    assertThat(hotspot.count("casFailures")).isEqualTo(failures);
    assertThat(hotspot.count("retries"))
        .isLessThanOrEqualTo(failures)
        .isCloseTo(failures, withinPercentage(25));
  }

  @ParameterizedTest
  @ValueSource(strings = {"handWritten", "functional", "updated"})
  void theCountsAreEstimatedByDefault(String field) {
    Json hotspot = sampled.report().hotspot(PROGRAM + "." + field);
    long failures = sampled.run().count(field + ".failures");

    assertThat(hotspot.count("casAttempts"))
        .is(ofTheOrderOf(sampled.run().count(field + ".attempts")));
    assertThat(hotspot.count("casFailures")).is(ofTheOrderOf(failures));
    assertThat(hotspot.count("retries")).is(ofTheOrderOf(failures));
    assertThat(hotspot.text("verdict")).isEqualTo("cas-loop");
  }

  @Test
  void theRetriesOfALoopBelongToItsSite() {
    Json hotspot = sampled.report().hotspot(PROGRAM + ".handWritten");
    Json site = hotspot.objects("sites").get(0);

    assertThat(site.text("class")).isEqualTo(PROGRAM);
    assertThat(site.text("method")).isEqualTo("loopByHand");
    assertThat(site.count("retries")).isPositive().isEqualTo(hotspot.count("retries"));
  }

  @Test
  void aPlainAddShowsHandoffsAndNoRetries() {
    Json hotspot = sampled.report().hotspot(PROGRAM + ".plain");

    assertThat(hotspot.count("operations")).is(ofTheOrderOf(sampled.run().count("plain")));
    assertThat(hotspot.count("handoffs"))
        .isPositive()
        .isLessThanOrEqualTo(hotspot.count("operations"));
    assertThat(List.of("casAttempts", "casFailures", "retries"))
        .map(hotspot::count)
        .containsOnly(0L);
  }

  @Test
  void racingAddsAreCountedExactlyWhenEveryOperationIsSampled() {
    assertThat(exact.report().hotspot(PROGRAM + ".plain").count("operations"))
        .isEqualTo(exact.run().count("plain"));
  }
}
