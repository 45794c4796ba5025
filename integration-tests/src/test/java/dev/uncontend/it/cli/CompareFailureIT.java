package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
@Tag("ci")
class CompareFailureIT {
  private final Path pids = Built.scratch().resolve("pids");
  private final Path temporary = Built.scratch();

  /** A killed orphan may linger as a zombie, which has no command. */
  @AfterEach
  void noProcessAndNoFileIsLeft() throws IOException {
    assertThat(Files.readAllLines(pids))
        .hasSize(2)
        .noneMatch(
            pid ->
                ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isPresent());
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aFailingRunStopsItWithThatRunsOutput() {
    assertThat(compare("fail").run().exitedWith(1).stderr())
        .contains("  | started a child", "  | the disk is on fire")
        .endsWith("run 1 of 10 with no agent failed: the program exited with code 3\n");
  }

  @Test
  void aFailingLoadStopsItWithTheLoadsOutput() {
    Run run = compare("wait", "--ready=started", "--load=echo refused; exit 7").run();

    assertThat(run.exitedWith(1).stderr()).contains("  | refused", "the load exited with code 7");
  }

  @Test
  void aServiceThatEndsBeforeItIsReadyStopsIt() {
    Run run = compare("fail", "--ready=listening", "--load=true").run();

    assertThat(run.exitedWith(1).stderr()).contains("exited with code 3 before it was ready");
  }

  @Test
  void aSignalEndsTheRunThatIsUnderWay() {
    try (Fork fork = compare("wait").start()) {
      fork.await("the program's child", () -> Files.exists(pids));

      assertThat(fork.terminate().stderr()).doesNotContain("failed", "Exception");
    }
  }

  private Jvm compare(String behaviour, String... options) {
    return Comparisons.of(
            Jvm.program("com.example.compare.Parent", pids.toString(), behaviour), options)
        .flags("-Djava.io.tmpdir=" + temporary);
  }
}
