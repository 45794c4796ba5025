package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.LibraryCase;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CompareIT {
  private final Path folder = Built.scratch();
  private final Path result = folder.resolve("compare.json");

  @Test
  void itFindsTheGainOnHadoop() {
    Cores.assumeTwo();
    LibraryCase hadoop = LibraryCase.HADOOP_OPSCOUNT;

    Run run =
        Comparisons.of(
                hadoop.jvm(2, 40_000_000), "--runs=5", "--metric=millis=(\\d+)", "-o=" + result)
            .run()
            .succeeded();

    Json json = Json.read(result);
    List<Double> wall = runs(json.object("wall"), "baselineRuns");
    List<Double> cpu = runs(json.object("cpu"), "baselineRuns");
    for (int i = 0; i < wall.size(); i++) {
      assumeTrue(cpu.get(i) > 1.6 * wall.get(i), "the machine is too busy for two threads");
    }
    assertThat(json.texts("striped")).isEqualTo(hadoop.stripable());
    assertThat(json.objects("metrics").get(0).text("verdict")).as(run.stdout()).isEqualTo("faster");
  }

  @Test
  void itFindsNoGainWithoutAtomicsAndKeepsAnInheritedAgentOutOfBothSides() throws IOException {
    Path diary = folder.resolve("diary");
    Path renamed = Files.copy(Built.AGENT, folder.resolve("profiler.jar"));

    Run run =
        Comparisons.of(
                Jvm.program("com.example.compare.Diary", diary.toString()),
                "--runs=3",
                "--stripe=no.Such.field",
                "--metric=cpu=(\\d+)",
                "-o=" + result)
            .environment("JAVA_TOOL_OPTIONS", "-Dkept=yes -javaagent:" + renamed + "=quiet")
            .run()
            .succeeded();

    Json json = Json.read(result);
    assertThat(json.count("runs")).isEqualTo(3);
    assertThat(json.texts("striped")).isEmpty();
    assertThat(json.object("wall").text("verdict")).isNotEqualTo("faster");
    assertThat(run.stdout()).contains("No field was striped", "The agent adds", "no.Such.field");
    assertThat(run.stderr()).contains("run 3 of 3 with striping");
    assertThat(Files.readAllLines(diary))
        .allMatch(options -> options.contains("-Dkept=yes") && !options.contains("profiler.jar"))
        .extracting(options -> options.contains("=quiet,stripe=no.Such.field,"))
        .containsExactly(false, true, false, true, false, true);
    double mainThreadMillis = runs(json.objects("metrics").get(0), "baselineRuns").get(0);
    assertThat(runs(json.object("cpu"), "baselineRuns").get(0) * 1000)
        .as("CPU time, which two clock ticks may round down")
        .isGreaterThan(mainThreadMillis - 20);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void itMeasuresAnHttpServiceUnderALoad() {
    String load =
        Jvm.program("com.example.compare.HttpLoad").command().stream()
            .collect(Collectors.joining("' '", "'", "' $UNCONTEND_READY"));

    Run run =
        Comparisons.of(
                Jvm.program("com.example.compare.HttpCounter"),
                "--runs=2",
                "--ready=listening on (\\d+)",
                "--load=" + load,
                "--metric=higher:rps=(\\S+)",
                "-o=" + result)
            .run()
            .succeeded();

    Json json = Json.read(result);
    Json rate = json.objects("metrics").get(0);
    assertThat(rate.flag("higherIsBetter")).isTrue();
    assertThat(rate.number("speedup")).isBetween(rate.number("low"), rate.number("high"));
    assertThat(runs(rate, "stripedRuns")).hasSize(2).allMatch(rps -> rps > 0);
    assertThat(runs(json.object("cpu"), "baselineRuns")).allMatch(seconds -> seconds >= 0.01);
    assertThat(run.stdout()).contains("cover the load alone").doesNotContain("left no report");
  }

  private static List<Double> runs(Json figure, String side) {
    return figure.node().get(side).valueStream().map(JsonNode::doubleValue).toList();
  }
}
