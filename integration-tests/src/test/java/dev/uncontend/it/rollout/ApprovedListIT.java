package dev.uncontend.it.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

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

  private Fork start(String writes) {
    return Jvm.program(STEADY, writes, "0")
        .in(folder)
        .agent("quiet,stripe=@approved.txt,every=100ms,out=" + report)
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
    try (Fork fork = start("two")) {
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
      assertThat(run.stderr()).isEmpty();
    }
  }

  @Test
  void anUnreadableFileChangesNothingAndAnIdlePatternIsReportedOnce() throws IOException {
    swapIn("*.seen\ncom.example.Misspelt.hits\n");
    try (Fork fork = start("stamp")) {
      fork.await("the repair", () -> reports(each -> !each.skipped().isEmpty()));
      fork.await("the warning", () -> fork.stderr().contains("Misspelt"));
      Files.write(list, "*.other".getBytes(StandardCharsets.UTF_16));
      fork.await("the message", () -> fork.stderr().contains("not UTF-8"));

      assertThat(Jvm.commandLine("status", Long.toString(fork.pid())).run().succeeded().stdout())
          .contains("Misspelt")
          .doesNotContain("*.seen");
      assertThat(wasWithdrawn(JsonReport.read(report), STEADY + ".seen")).isFalse();

      Files.writeString(list, "");
      fork.await(
          "the end of skipping", () -> reports(each -> wasWithdrawn(each, STEADY + ".seen")));
      assertThat(fork.finish().succeeded().stderr())
          .containsOnlyOnce("Misspelt")
          .containsOnlyOnce("not UTF-8");
    }
  }
}
