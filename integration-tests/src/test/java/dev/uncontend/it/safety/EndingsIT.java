package dev.uncontend.it.safety;

import static dev.uncontend.it.safety.Application.program;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** However the JVM ends, it ends as it would have, and leaves a report. */
class EndingsIT {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"return, 0", "exit, 3", "throw, 1", "interrupt, 0", "wait, 143"})
  void anOrderlyEndGivesAReportAndTheApplicationsHookReadsExactCounts(String ending, int exitCode) {
    Run alone = end(program("Endings", ending), ending).exitedWith(exitCode);
    assertThat(alone.stdout()).contains("count=2100000");

    for (Mode mode : Mode.values()) {
      Path file = directory.resolve(mode + ".json");
      Application.assertSame(
          alone, end(program("Endings", ending).agent(mode.options, "out=" + file), ending));
      mode.assertFinds(JsonReport.read(file), Application.HITS);
    }
  }

  private static Run end(Jvm jvm, String ending) {
    try (Fork fork = jvm.start()) {
      fork.awaitLine("counted");
      return ending.equals("wait") ? fork.terminate() : fork.finish();
    }
  }

  @ParameterizedTest
  @CsvSource({"PROFILE, halt, 4", "STRIPE, halt, 4", "PROFILE, kill, 137", "STRIPE, kill, 137"})
  void afterASuddenEndEveryHasLeftAWholeFile(Mode mode, String ending, int exitCode) {
    Path file = directory.resolve("live.json");
    try (Fork fork =
        program("Endings", "halt").agent(mode.options, "every=1ms,out=" + file).start()) {
      fork.awaitLine("counted");
      fork.await("the hotspot", () -> Files.exists(file) && shows(JsonReport.read(file), mode));

      Run run = ending.equals("kill") ? fork.kill() : fork.finish();

      assertThat(run.exitedWith(exitCode).stdout().lines()).containsExactly("counted");
    }
    mode.assertFinds(JsonReport.read(file), Application.HITS);
  }

  private static boolean shows(JsonReport report, Mode mode) {
    return (mode == Mode.STRIPE ? report.striped() : report.names()).contains(Application.HITS);
  }

  @Tag("ci")
  @ParameterizedTest
  @EnumSource
  void anAgentThatIsStuckInTheApplicationsCodeDoesNotKeepTheJvmAlive(Mode mode) {
    Run alone = program("Islands", "stuck").run().succeeded();

    Run run = program("Islands", "stuck").agent(mode.options).run();

    assertThat(Application.onlyMessage(alone, run)).contains("took too long");
  }

  /** The pipe is filled before the JVM starts, and nobody reads it. */
  @Tag("ci")
  @Test
  void aBlockedStderrDoesNotKeepTheJvmAlive() {
    String script = "mkfifo pipe; exec 3<>pipe; timeout 1 cat /dev/zero >&3; exec \"$@\" 2>&3";

    Run run = program("Steady").through("bash", "-c", script, "bash").agent().run();

    Application.assertSame(program("Steady").run().succeeded(), run);
  }
}
