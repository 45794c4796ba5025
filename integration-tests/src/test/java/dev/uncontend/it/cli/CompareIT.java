package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("ci")
class CompareIT {
  private final Path folder = Built.scratch();
  private final Path result = folder.resolve("compare.json");

  @Test
  void itStripesHadoopInTheRunsThatHaveTheAgent() {
    Cores.assumeTwo();
    LibraryCase hadoop = LibraryCase.HADOOP_OPSCOUNT;
    Comparisons.of(hadoop.jvm(2, 40_000_000), "--runs=2", "--metric=millis=(\\d+)", "-o=" + result)
        .run()
        .succeeded();

    assertThat(Json.read(result).texts("striped")).isEqualTo(hadoop.stripable());
  }

  @Test
  void aDriftIsNoGainButADifferenceIsEvenFromAJarWhosePathHasAnEqualsSign() throws IOException {
    Path jar =
        Files.copy(Built.AGENT, Files.createDirectory(folder.resolve("a=b")).resolve("u.jar"));
    Jvm.java("-jar", jar.toString(), "compare", "--runs=4", "-o=" + result)
        .arguments("--metric=drifting=(\\S+)", "--metric=halved=(\\d+)", "--")
        .arguments(diary().command().toArray(String[]::new))
        .run()
        .succeeded();

    List<Json> metrics = Json.read(result).objects("metrics");
    assertThat(metrics.get(0).text("verdict")).isEqualTo("no-measurable-difference");
    assertThat(metrics.get(0).number("speedup")).isCloseTo(1, within(0.001));
    assertThat(metrics.get(1).text("verdict")).isEqualTo("faster");
    assertThat(metrics.get(1).number("speedup")).isCloseTo(2, within(0.001));
  }

  @Test
  void bothSidesHaveTheSameModulesIfTheCommandUsesACache() throws IOException {
    Run run =
        Comparisons.of(diary().flags("-XX:SharedArchiveFile=none.jsa"), "--runs=2")
            .run()
            .succeeded();

    assertThat(Files.readAllLines(folder.resolve("diary")))
        .hasSize(4)
        .allMatch(
            options ->
                options.contains("-javaagent")
                    != options.contains("--add-modules=java.instrument"));
    assertThat(run.stdout()).contains("start-up cache");
  }

  @Test
  void aCommandThatMakesACacheIsRefusedWithTheRecipe() {
    Run run = Comparisons.of(diary().flags("-XX:ArchiveClassesAtExit=app.jsa")).run();

    assertThat(run.exitedWith(2).stderr())
        .contains("ArchiveClassesAtExit", "--add-modules=java.instrument");
  }

  @Test
  void furtherOptionsReachTheStripedSideAndARunOnOneCoreIsInconclusive() throws IOException {
    Run run =
        Comparisons.of(diary(), "--runs=2", "--options=stripe=a.B.c,nostripe=d.E.f", "-o=" + result)
            .through("taskset", "-c", Cores.first())
            .run()
            .succeeded();

    assertThat(Files.readAllLines(folder.resolve("diary")))
        .filteredOn(options -> options.contains("=quiet,sample=off,stripe=a.B.c,nostripe=d.E.f,"))
        .hasSize(2);
    assertThat(run.stdout())
        .startsWith("uncontend: inconclusive: ")
        .contains("com.example.compare.Diary");
    assertThat(Json.read(result).flag("conclusive")).isFalse();
    assertThat(Comparisons.of(diary(), "--options=nostrip=x").run().exitedWith(2).stderr())
        .contains("--options", "nostripe");
  }

  private Jvm diary() {
    return Jvm.program("com.example.compare.Diary", folder.resolve("diary").toString());
  }

  @Test
  void itStripesNothingWithoutAtomicsAndKeepsAnInheritedAgentOutOfBothSides() throws IOException {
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

    assertThat(run.stdout()).contains("No field was striped", "The agent adds", "no.Such.field");
    assertThat(run.stderr()).contains("run 3 of 3 with striping");
    assertThat(Files.readAllLines(diary))
        .allMatch(options -> options.contains("-Dkept=yes") && !options.contains("profiler.jar"))
        .extracting(options -> options.contains("=quiet,sample=off,stripe=no.Such.field,"))
        .containsExactly(false, true, true, false, false, true);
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
    List<Double> striped = runs(rate, "stripedRuns");
    List<Double> baseline = runs(rate, "baselineRuns");
    double product = striped.get(0) / baseline.get(0) * striped.get(1) / baseline.get(1);
    assertThat(rate.number("speedup")).isCloseTo(Math.sqrt(product), within(0.01));
    assertThat(runs(rate, "stripedRuns")).hasSize(2).allMatch(rps -> rps > 0);
    assertThat(runs(json.object("cpu"), "baselineRuns")).allMatch(seconds -> seconds >= 0.01);
    assertThat(run.stdout()).contains("cover the load alone").doesNotContain("left no report");
  }

  private static List<Double> runs(Json figure, String side) {
    return figure.node().get(side).valueStream().map(JsonNode::doubleValue).toList();
  }
}
