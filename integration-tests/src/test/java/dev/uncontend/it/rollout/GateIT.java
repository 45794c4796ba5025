package dev.uncontend.it.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Races;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("ci")
class GateIT {
  private static final String TEXTBOOK = "com.example.rollout.Textbook";

  private static Jvm textbook(String way) {
    return Jvm.program(TEXTBOOK, way).classPath(List.of(Built.ADDERS));
  }

  private static Run check(JsonReport report, String... options) {
    return Jvm.commandLine("check", report.file().toString()).arguments(options).run();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onOneCoreSharingFindsTheBugWhereTimingCannotTell() throws IOException {
    JsonReport report =
        textbook("atomic").through("taskset", "-c", Cores.first()).profile().report();

    assertThat(check(report, "--shared").exitedWith(1).stdout())
        .contains(
            TEXTBOOK + ".atomic is shared",
            "Textbook.java:",
            "LongAdder",
            report.file().toString());
    check(report, "--shared", "--allow", "*.atomic").succeeded();
    check(report, "--shared", "--baseline", report.file().toString()).succeeded();
    assertThat(check(report).exitedWith(1).stdout()).contains("inconclusive");
    assertThat(check(report, "--allow-inconclusive").succeeded().stderr()).contains("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic", "late"})
  void theBugFailsEitherCheck(String way) {
    JsonReport report = textbook(way).profile().report();

    check(report).exitedWith(1);
    check(report, "--shared").exitedWith(1);
  }

  @ParameterizedTest
  @CsvSource({
    "longAdder, LongAdder",
    "doubleAdder, DoubleAdder",
    "accumulator, LongAccumulator",
    "striped, StripedLongAdder",
    "exact, ExactCounter"
  })
  void anAdderIsListedAsWrittenAndPasses(String field, String type) {
    JsonReport report = textbook(field).profile().report();
    Json adder = report.hotspot(TEXTBOOK + "." + field);

    assertThat(adder.text("type")).isEqualTo(type);
    assertThat(adder.flag("contended") || adder.flag("shared")).isFalse();
    assertThat(report.names())
        .noneMatch(name -> name.contains("Striped64") || name.startsWith("dev.uncontend"));
    check(report, "--shared", "--all-kinds", "--require", "*." + field).succeeded();
    check(report, "--allow-inconclusive", "--all-kinds", "--require", "*." + field).succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"own", "relay", "seldom"})
  void whatOnlyResemblesTheBugIsNotShared(String way) {
    JsonReport report = textbook(way).profile().report();

    assertThat(report.names()).anyMatch(name -> name.startsWith(TEXTBOOK));
    assertThat(report.names(hotspot -> hotspot.flag("shared"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"stripe", "stripe,sample=off"})
  void aRunInWhichTheRequiredFieldWasStripedPasses(String options) {
    Cores.assumeTwo();
    JsonReport report =
        Races.awaitingRepairs(Jvm.program("com.example.striping.OnEvidence", "fight"), options)
            .report();

    check(report, "--require-striped=*.OnEvidence.COUNT").succeeded();
    assertThat(check(report, "--require-striped=*.Other.count").exitedWith(1).stdout())
        .contains("*.Other.count");
  }

  @Test
  void aReportOfAnEarlierReleaseCannotBeJudgedBySharing() {
    Path old = Built.ROOT.resolve("integration-tests/src/test/resources/reports/format-1.json");
    Path copy = Built.scratch().resolve("copy.json");
    Jvm.commandLine("report", old.toString(), "-o", copy.toString()).run().succeeded();

    for (Path file : List.of(old, copy)) {
      assertThat(check(JsonReport.read(file), "--shared").exitedWith(1).stdout())
          .contains("inconclusive");
    }
  }
}
