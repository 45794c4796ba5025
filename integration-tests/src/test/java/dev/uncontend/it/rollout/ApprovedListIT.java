package dev.uncontend.it.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("ci")
class ApprovedListIT {
  private static final String STEADY = "com.example.rollout.Steady";
  private static final String HITS = STEADY + ".hits";
  private static final String BYTES = STEADY + ".bytes";

  private final Path folder = Built.scratch();
  private final Path list = folder.resolve("approved.txt");
  private final Path report = folder.resolve("report.json");

  @BeforeEach
  void needsTwoCores() {
    Cores.assumeTwo();
  }

  private Fork start(String... options) {
    return Jvm.program(STEADY, "two", "0")
        .in(folder)
        .agent(
            Stream.concat(
                    Stream.of("quiet,stripe=@approved.txt,every=100ms,out=" + report),
                    Stream.of(options))
                .toArray(String[]::new))
        .start();
  }

  /** As Kubernetes updates a mounted ConfigMap. */
  private void swapIn(String text) throws IOException {
    Path version = Files.writeString(Files.createTempFile(folder, "version", ""), text);
    Files.move(
        Files.createSymbolicLink(folder.resolve("next"), version),
        list,
        StandardCopyOption.ATOMIC_MOVE);
  }

  private boolean reports(Predicate<JsonReport> condition) {
    return Files.exists(report) && condition.test(JsonReport.read(report));
  }

  private static boolean wasWithdrawn(JsonReport report, String field) {
    return report.hotspot(field).object("striping").object("drops").has("no longer approved");
  }

  @Test
  void theRepairsFollowTheFile() throws IOException {
    swapIn("");
    try (Fork fork = start()) {
      fork.await("contention", () -> reports(each -> each.contended().contains(HITS)));
      assertThat(JsonReport.read(report).striped()).isEmpty();

      swapIn("\ufeff" + HITS + "  # approved in review\r\n\r\n# " + BYTES + "\r\n");
      fork.await("the first repair", () -> reports(each -> each.striped().contains(HITS)));
      assertThat(JsonReport.read(report).striped()).containsExactly(HITS);

      swapIn("*.bytes");
      fork.await(
          "the change",
          () -> reports(each -> each.striped().contains(BYTES) && wasWithdrawn(each, HITS)));
      assertThat(wasWithdrawn(JsonReport.read(report), BYTES)).isFalse();

      Files.delete(list);
      fork.await("the end of all repairs", () -> reports(each -> wasWithdrawn(each, BYTES)));
      Run run = fork.finish().succeeded();
      assertThat(run.value("exact")).isEqualTo("true");
      assertThat(run.stderr()).hasLineCount(1).contains("approved.txt");
    }
  }

  @Test
  void anUnreadableFileChangesNothingAndAnIdlePatternIsReportedOnce() throws IOException {
    swapIn("*.bytes\ncom.example.Misspelt.hits\n");
    try (Fork fork = start("sample=off")) {
      fork.await("the repair", () -> reports(each -> each.striped().contains(BYTES)));
      fork.await("the warning", () -> fork.stderr().contains("Misspelt"));
      Files.write(list, "*.other".getBytes(StandardCharsets.UTF_16));
      fork.await("the message", () -> fork.stderr().contains("not UTF-8"));

      assertThat(status(fork)).contains("Misspelt").doesNotContain("*.bytes");
      assertThat(wasWithdrawn(JsonReport.read(report), BYTES)).isFalse();

      Files.writeString(list, "");
      fork.await("the end of the repair", () -> reports(each -> wasWithdrawn(each, BYTES)));
      assertThat(fork.finish().succeeded().stderr())
          .containsOnlyOnce("Misspelt")
          .containsOnlyOnce("not UTF-8");
    }
  }

  @Test
  void afterARollbackEveryViewShowsThatNothingIsStriped() throws IOException {
    Path metrics = folder.resolve("app.prom");
    String gauge = "uncontend_striped_instances{field=\"" + HITS + "\"} ";
    swapIn(HITS);
    try (Fork fork = start("sample=off", "out=" + metrics)) {
      fork.await("the repair", () -> reports(each -> each.activeInstances() == 1));
      fork.await("the gauge at 1", () -> hasLine(metrics, gauge + 1));
      fork.await("a status that shows it", () -> status(fork).contains("striped: 1"));

      swapIn("");
      fork.await("the rollback", () -> reports(each -> wasWithdrawn(each, HITS)));

      fork.await("the gauge at 0", () -> hasLine(metrics, gauge + 0));
      assertThat(status(fork)).contains("striped: 0");
      assertThat(fork.finish().succeeded().value("exact")).isEqualTo("true");
      assertThat(JsonReport.read(report).striped()).containsExactly(HITS);
      assertThat(JsonReport.read(report).activeInstances()).isZero();
    }
  }

  @Test
  void aMissingFileGetsOneMessageAndIsReadOnceItExists() throws IOException {
    try (Fork fork = start("sample=off")) {
      fork.await("collisions", () -> reports(each -> each.contended().contains(HITS)));

      swapIn(HITS);
      fork.await("the repair", () -> reports(each -> each.striped().contains(HITS)));

      assertThat(fork.finish().succeeded().stderr()).hasLineCount(1).contains("approved.txt");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"a.B.c, d.E.f | comma", "stripe=a.B.c | stripe="})
  void aBadLineIsNamedAndDoesNotBlockAWithdrawal(String line, String mistake) throws IOException {
    swapIn(HITS + "\n" + BYTES);
    try (Fork fork = start("sample=off")) {
      fork.await("the repairs", () -> reports(each -> each.striped().size() == 2));

      swapIn(BYTES + "\n" + line);
      fork.await("the withdrawal", () -> reports(each -> wasWithdrawn(each, HITS)));

      assertThat(fork.finish().succeeded().stderr()).hasLineCount(1).contains("line 2", mistake);
      assertThat(wasWithdrawn(JsonReport.read(report), BYTES)).isFalse();
    }
  }

  private static String status(Fork fork) {
    return Jvm.commandLine("status", Long.toString(fork.pid())).run().succeeded().stdout();
  }

  private static boolean hasLine(Path file, String line) {
    try {
      return Files.exists(file) && Files.readAllLines(file).contains(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
