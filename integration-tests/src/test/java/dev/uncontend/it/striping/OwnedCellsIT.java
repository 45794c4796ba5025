package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells that only one thread writes, and the barriers that their readers pay. */
class OwnedCellsIT {
  private static final String OWNED = "stripe,force,owned=auto";

  static Stream<Arguments> jdksAndCompilers() {
    return Jdk.supported().stream()
        .flatMap(
            jdk ->
                Stream.of("-Xint", "-XX:TieredStopAtLevel=1", "-XX:-TieredCompilation")
                    .map(flag -> Arguments.of(jdk, flag)));
  }

  @ParameterizedTest
  @MethodSource("jdksAndCompilers")
  void aGateNeverMissesAWorkerAndEachBarrierIsASafepoint(Jdk jdk, String compiler)
      throws IOException {
    Cores.assumeTwo();
    Path log = Built.scratch().resolve("safepoints.log");
    JsonReport report =
        Programs.exact(
            Programs.named("Gate").on(jdk).flags(compiler, "-Xlog:safepoint:file=" + log), OWNED);

    Json striping = striping(report, "Gate.entered");
    assertThat(striping.count("ownedOperations")).isPositive();
    assertThat(striping.count("barriers")).isPositive();
    // Java 11 may run it in a safepoint that was begun for something else.
    String entry = jdk.version() == 11 ? "Entering safepoint" : "ThreadDump";
    assertThat(Files.readAllLines(log).stream().filter(line -> line.contains(entry)).count())
        .isGreaterThanOrEqualTo(report.json().object("barriers").count("count"));
  }

  @Tag("ci")
  @ParameterizedTest
  @MethodSource("jdksAndCompilers")
  void everyPromiseHoldsInAllThreeTiers(Jdk jdk, String compiler) {
    Cores.assumeTwo();
    JsonReport report =
        Programs.exact(Programs.named("Exactness").on(jdk).flags(compiler), OWNED, "updaters=*");

    Json striping = striping(report, "Drain.pending");
    assertThat(striping.count("operations"))
        .as("shared and owned")
        .isGreaterThan(striping.count("ownedOperations"));
    assertThat(report.json().object("barriers").count("count")).isPositive();
  }

  @Test
  void aScrapeOfManyCountersPaysForOneBarrier() {
    Json striping = striping(Programs.named("Scrape").profile(OWNED).report(), "Scrape.COUNTERS");

    assertThat(striping.count("instances")).isEqualTo(200);
    assertThat(striping.count("ownedOperations")).isPositive();
    // Under force, a round that ends during the scrape hands out cells again.
    assertThat(striping.count("barriers")).isLessThanOrEqualTo(2);
  }

  @Test
  void byDefaultEvenForceKeepsToSharedCellsAndRunsNoBarrier() {
    Path log = Built.scratch().resolve("safepoints.log");
    JsonReport report =
        Programs.named("Scrape")
            .flags("-Xlog:safepoint:file=" + log)
            .profile("stripe", "force")
            .report();

    assertThat(log).content().contains("Redefine").doesNotContain("ThreadDump");

    assertThat(striping(report, "Scrape.COUNTERS").count("operations")).isPositive();
    assertThat(striping(report, "Scrape.COUNTERS").count("ownedOperations")).isZero();
    assertThat(report.json().object("barriers").count("count")).isZero();
    assertThat(report.json().texts("notes")).noneMatch(note -> note.contains("barrier"));
  }

  @Test
  void aBarrierThatCannotBeShownToBeASafepointIsNotUsed() {
    JsonReport report = Programs.named("Scrape").flags("-XX:-UsePerfData").profile(OWNED).report();

    assertThat(striping(report, "Scrape.COUNTERS").count("operations")).isPositive();
    assertThat(striping(report, "Scrape.COUNTERS").count("ownedOperations")).isZero();
    assertThat(report.json().texts("notes"))
        .anyMatch(note -> note.contains("shared cells only") && note.contains("no safepoint"));
  }

  @Test
  void anUntestedProcessorKeepsToSharedCellsAndTheReportSaysSo() {
    JsonReport report = Programs.named("Scrape").flags("-Dos.arch=riscv64").profile(OWNED).report();

    assertThat(striping(report, "Scrape.COUNTERS").count("ownedOperations")).isZero();
    assertThat(report.json().texts("notes"))
        .anyMatch(note -> note.contains("shared cells only") && note.contains("riscv64"));
  }

  @Tag("ci")
  @ParameterizedTest
  @ValueSource(strings = {"platform", "pool", "virtual"})
  void threadsThatComeAndGoLoseNoAddInASmallHeap(String kind) {
    Jdk jdk = kind.equals("virtual") ? Jdk.assume(25) : Jdk.CURRENT;
    Profile profile = Programs.named("Churn", kind).on(jdk).flags("-Xmx24m").profile(OWNED);

    Json striping = striping(profile.report(), "Churn.COUNT");
    assertThat(striping.count("operations"))
        .isBetween(profile.run().count("adds") * 99 / 100, profile.run().count("adds"));
    assertThat(striping.count("ownedOperations")).isPositive();
  }

  private static Json striping(JsonReport report, String field) {
    return report.hotspot(Programs.PACKAGE + field).object("striping");
  }
}
