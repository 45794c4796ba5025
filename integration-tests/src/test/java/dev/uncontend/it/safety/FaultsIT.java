package dev.uncontend.it.safety;

import static dev.uncontend.it.safety.Application.program;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A full disk, stack or heap, and a failure in the agent itself. */
class FaultsIT {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void anUnwritablePathIsReportedAtTheStartAndTheReportGoesToStderr(Mode mode) throws IOException {
    Path file = Files.createFile(directory.resolve("file")).resolve("report.json");

    Run run = program("Steady").agent(mode.options, "out=" + file).run();

    assertToldAndReported(run, file);
  }

  /** A limit on the size of files fails a write midway, as a full disk does, and needs no root. */
  @ParameterizedTest
  @EnumSource
  void whenTheDiskFillsTheOldFileStaysAndTheReportGoesToStderr(Mode mode) throws IOException {
    Path file = Files.writeString(directory.resolve("report.html"), "the last report");

    Run run =
        program("Steady")
            .through("bash", "-c", "ulimit -f 6; exec \"$@\"", "bash")
            .flags("-XX:-UsePerfData")
            .agent(mode.options, "every=20ms,out=" + file)
            .run();

    assertToldAndReported(run, file);
    assertThat(file).hasContent("the last report");
    assertThat(directory.toFile().list()).containsExactly("report.html");
  }

  private static void assertToldAndReported(Run run, Path file) {
    Application.assertSameResult(program("Steady").run().succeeded(), run);
    assertThat(run.stderr())
        .startsWith("uncontend: cannot write " + file)
        .containsOnlyOnce("cannot write");
    assertThat(run.stderr().lines().skip(1)).anyMatch(line -> line.startsWith("The process used "));
  }

  @Test
  void aStackOverflowLosesNoCountAndLeavesNoLockHeld() {
    assertSurvivesOverflows(Jdk.CURRENT, "-Xint");
  }

  @Tag("ci")
  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void aStackOverflowIsHarmlessOnOtherJdksAndInCompiledCode(Jdk jdk) {
    assertSurvivesOverflows(jdk, "-Xint");
    assertSurvivesOverflows(jdk, "-Xmixed");
  }

  private void assertSurvivesOverflows(Jdk jdk, String flag) {
    Run alone = program("Overflow").on(jdk).flags(flag).run().succeeded();
    assertThat(alone.stdout()).contains("lost=0", "wrongReads=0", "overflowed=true");

    for (Mode mode : Mode.values()) {
      Profile profile = program("Overflow").on(jdk).flags(flag).profile(mode.options);

      Application.assertSame(alone, withoutTheJdksComplaints(profile.run()));
      mode.assertFinds(profile.report(), Application.PACKAGE + "Overflow.count");
    }
  }

  /**
   * Under any agent, the JDK prints a line if a class loads with no room to show it to the agent.
   */
  private static Run withoutTheJdksComplaints(Run run) {
    String rest =
        run.stderr().replaceAll("\\*\\*\\* java.lang.instrument ASSERTION FAILED .*\n", "");
    return new Run(run.command(), run.exitCode(), run.stdout(), rest);
  }

  /** The agent's thread may or may not need memory while there is none. */
  @Tag("ci")
  @ParameterizedTest
  @EnumSource
  void aFullHeapLosesNoCountAndAtWorstTurnsTheAgentOff(Mode mode) {
    Supplier<Jvm> jvm = () -> program("FullHeap").flags("-Xmx24m", "-XX:+UseSerialGC");
    Run alone = jvm.get().run().succeeded();
    assertThat(alone.stdout().lines()).containsExactly("wrongReads=0", "failures=0");
    Path file = directory.resolve("report.json");

    Run run = withoutTheJdksComplaints(jvm.get().agent(mode.options, "out=" + file).run());

    if (Files.exists(file)) {
      Application.assertSame(alone, run);
      mode.assertFinds(JsonReport.read(file), Application.PACKAGE + "FullHeap.COUNTERS");
    } else {
      assertThat(Application.onlyMessage(alone, run)).contains("turned off", "OutOfMemoryError");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFailureInTheAgentsThreadTurnsItOffWithOneMessage(Mode mode) {
    Run alone = program("Islands", "internal-error").run().succeeded();

    try (Fork fork = program("Islands", "internal-error").agent(mode.options).start()) {
      fork.await("the message", () -> !fork.stderr().isEmpty());

      assertThat(Application.onlyMessage(alone, fork.finish()))
          .contains("turned off", "the disk is on fire");
    }
  }
}
