package dev.uncontend.it.rollout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("ci")
class TrialIT {
  private static final String STEADY = "com.example.rollout.Steady";

  private final Path file = Built.scratch().resolve("report.json");

  @BeforeEach
  void needsTwoCores() {
    Cores.assumeTwo();
  }

  private boolean hasPairs(int pairs) {
    return Files.exists(file)
        && Json.read(file).has("trial")
        && Json.read(file).object("trial").count("pairs") >= pairs;
  }

  @Test
  void aTrialLeadsTheReportAndKeepsCountsExact() {
    try (Fork fork =
        Jvm.program(STEADY, "one", "0").agent("stripe,trial,every=200ms,out=" + file).start()) {
      fork.await("a trial", () -> hasPairs(10));
      Run run = fork.finish().succeeded();

      assertThat(run.value("exact")).isEqualTo("true");
      assertThat(run.stderr().lines().findFirst().orElseThrow())
          .contains("the repairs made", "measured");
      Json trial = Json.read(file).object("trial");
      assertThat(trial.text("field")).isEqualTo(STEADY + ".hits");
      for (Json figure : List.of(trial, trial.object("cpu"))) {
        assertThat(figure.number("speedup")).isBetween(figure.number("low"), figure.number("high"));
      }
    }
  }

  @Test
  void theAddsOfBothSidesAreReportedAndNothingIsDropped() {
    try (Fork fork =
        Jvm.program(STEADY, "two", "0")
            .agent("quiet,stripe,trial,every=200ms,out=" + file)
            .start()) {
      fork.await("a trial", () -> hasPairs(20));
      Run run = fork.finish().succeeded();

      Json hits = JsonReport.read(file).hotspot(STEADY + ".hits");
      assertThat(run.value("exact")).isEqualTo("true");
      assertThat(hits.count("operations")).isCloseTo(run.count("requests"), withinPercentage(5));
      assertThat(hits.object("striping").object("drops").node()).isEmpty();
    }
  }

  @Test
  void aTrialWithNothingToRepairSaysSo() {
    Profile profile = Jvm.program("com.example.finding.Solo").profile("stripe,trial");

    assertThat(profile.report().json().has("trial")).isFalse();
    assertThat(profile.run().stderr().lines().findFirst().orElseThrow())
        .contains("trial has no result", "nothing was repaired");
  }

  @Test
  void aJvmThatStartedWithAnEmptyListTakesARepairAndATrialWithNoRestart() throws IOException {
    Path list = Files.createFile(file.resolveSibling("approved.txt"));
    String options = "stripe=@" + list + ",sample=off,trial,every=200ms,out=" + file;
    try (Fork fork = Jvm.program(STEADY, "two", "0").agent(options).start()) {
      fork.await(
          "collisions",
          () -> Files.exists(file) && JsonReport.read(file).contended().contains(STEADY + ".hits"));
      assertThat(JsonReport.read(file).striped()).isEmpty();

      Files.writeString(list, STEADY + ".hits\n");
      fork.await("a trial", () -> hasPairs(5));

      assertThat(Jvm.commandLine("stop", Long.toString(fork.pid())).run().succeeded().stdout())
          .contains("pairs of slices");
      assertThat(JsonReport.read(file).striped()).containsExactly(STEADY + ".hits");
      assertThat(fork.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }
}
