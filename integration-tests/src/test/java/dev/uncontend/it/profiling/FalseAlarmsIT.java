package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Busy is not contended. */
@Tag("ci")
class FalseAlarmsIT {
  private static final String PROGRAM = "com.example.finding.Calm";

  private static Profile profile;

  @BeforeAll
  static void keepBusy() {
    Cores.assumeTwo();
    profile = Jvm.program(PROGRAM).profile("out=report.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$Own.count", ".inTurns", ".guard"})
  void privateCountersTurnsAndAFailingGuardAreSeenAndNotBlamed(String field) {
    Json hotspot = profile.report().hotspot(PROGRAM + field);

    assertThat(hotspot.count("operations")).isPositive();
    assertThat(hotspot.flag("contended")).as("%s", hotspot).isFalse();
    assertThat(hotspot.text("verdict")).isEqualTo("not-contended");
  }

  @Test
  void aGuardThatFailsOnOneThreadHasFailuresAndNoRetries() {
    Json hotspot = profile.report().hotspot(PROGRAM + ".guard");

    assertThat(hotspot.count("casFailures")).isPositive().isEqualTo(hotspot.count("casAttempts"));
    assertThat(hotspot.count("retries")).isZero();
  }

  @Test
  void perThreadInstancesAreToldApart() {
    assertThat(profile.report().hotspot(PROGRAM + "$Own.count").count("instances")).isEqualTo(2);
  }

  @Test
  void nothingElseIsBlamedNotEvenACounterSharedAThousandTimesASecond() {
    assertThat(profile.report().contended()).isEmpty();
    assertThat(profile.report().json().number("lostShare")).isLessThan(0.01);
  }

  @Test
  void threeLinesGiveTheFindingTheCoresAndTheBlindSpots() throws IOException {
    List<String> lines = Files.readAllLines(profile.report().file().resolveSibling("report.txt"));
    assertThat(lines).hasSize(3);
    assertThat(lines.get(0)).contains("no contended", "samples");
    assertThat(lines.get(1)).containsPattern("used [0-9.]+ of [0-9]+ cores");
    assertThat(lines.get(2)).contains("Not seen", "plain fields", "Next: ");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProcessPinnedToOneCoreIsNotContended() throws IOException {
    JsonReport report =
        Jvm.sampleApp("clicks", "maximum", "--scale", "0.4")
            .through("taskset", "-c", Cores.first())
            .profile()
            .report();

    assertThat(report.hotspot("com.example.shop.Clicks.count").count("threads")).isEqualTo(2);
    assertThat(report.contended()).as("%s", report).isEmpty();
  }
}
