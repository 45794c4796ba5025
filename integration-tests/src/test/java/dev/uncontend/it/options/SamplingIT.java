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
  void delayAndDurationBoundWhatIsSeen() {
    String program = "com.example.basic.Timetable";

    JsonReport report =
        Jvm.program(program).profile("sample=1", "delay=1500ms", "duration=500ms").report();

    assertThat(report.names())
        .filteredOn(name -> name.startsWith(program))
        .containsExactly(program + ".STEADY");
    assertThat(report.hotspot(program + ".STEADY").count("operations")).isBetween(1L, 150L);
    assertThat(report.json().number("seconds")).isBetween(0.4, 1.5);
  }

  @Test
  void everyKeepsAWholeAndCurrentFileThatSurvivesAKill(@TempDir Path directory) {
    Cores.assumeTwo();
    Path file = directory.resolve("live.json");
    try (Fork fork =
        Jvm.program("com.example.basic.Service").agent("every=100ms", "out=" + file).start()) {
      fork.await("the first file", () -> Files.exists(file));
      assertThat(JsonReport.read(file).names()).doesNotContain(HITS);

      fork.send("300");
      // Each read fails the test if it meets a file that is missing or half written.
      fork.await("the hotspot", () -> JsonReport.read(file).contended().contains(HITS));
      fork.kill();
    }

    assertThat(JsonReport.read(file).contended()).containsExactly(HITS);
  }
}
