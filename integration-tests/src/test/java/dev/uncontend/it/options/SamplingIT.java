package dev.uncontend.it.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that say how often and when the agent looks. */
class SamplingIT {
  private static final String TIMETABLE = "com.example.basic.Timetable";
  private static final String HITS = "com.example.basic.Service.HITS";

  @Test
  void aFixedRateTakesOneSampleInSoManyOperations() {
    Json hotspot =
        Jvm.sampleApp("clicks", "--scale", "0.01", "--threads", "1")
            .profile("sample=1000")
            .report()
            .hotspot("com.example.shop.Clicks.count");

    assertThat(hotspot.count("samples")).isCloseTo(3000, withinPercentage(15));
    assertThat(hotspot.count("operations")).isCloseTo(3_000_000, withinPercentage(15));
  }

  @Test
  void nothingIsSeenBeforeTheDelayHasPassed() {
    JsonReport report = Jvm.program(TIMETABLE).profile("sample=1", "delay=60m").report();

    assertThat(report.names()).isEmpty();
    assertThat(report.json().texts("notes")).anyMatch(note -> note.contains("delay="));
  }

  @Test
  void writesAreSeenOnceTheDelayHasPassed(@TempDir Path directory) {
    Path file = directory.resolve("report.json");
    try (Fork fork =
        Jvm.program(TIMETABLE).agent("sample=1,delay=100ms,every=100ms,out=" + file).start()) {
      fork.await(
          "the steady writes",
          () ->
              Files.exists(file) && JsonReport.read(file).names().contains(TIMETABLE + ".STEADY"));
      fork.finish().succeeded();
    }

    assertThat(JsonReport.read(file).names()).contains(TIMETABLE + ".LAST");
  }

  @Test
  void nothingIsSeenAfterTheDurationHasEnded(@TempDir Path directory) {
    Path file = directory.resolve("report.json");
    try (Fork fork = Jvm.program(TIMETABLE).agent("sample=1,duration=100ms,out=" + file).start()) {
      fork.await("the report at the end of the duration", () -> Files.exists(file));
      fork.finish().succeeded();
    }

    assertThat(JsonReport.read(file).names()).doesNotContain(TIMETABLE + ".LAST");
  }

  @Test
  void everyKeepsAWholeAndCurrentFileThatSurvivesAKill(@TempDir Path directory) {
    Cores.assumeTwo();
    Path file = directory.resolve("live.json");
    try (Fork fork =
        Jvm.program("com.example.basic.Service").agent("every=100ms", "out=" + file).start()) {
      fork.await("the first file", () -> Files.exists(file));
      assertThat(JsonReport.read(file).names()).doesNotContain(HITS);

      fork.send("500");
      // Each read fails the test if it meets a file that is missing or half written.
      fork.await("the hotspot", () -> JsonReport.read(file).contended().contains(HITS));
      fork.kill();
    }

    assertThat(JsonReport.read(file).contended()).containsExactly(HITS);
  }
}
