package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Manual;
import dev.uncontend.it.support.Run;
import dev.uncontend.it.support.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the manual's recipes and its walk-through, from their very text. */
@Tag("ci")
class RecipesIT {
  private final Path folder = Built.scratch();

  @BeforeEach
  void copyTheJar() throws IOException {
    Files.copy(Built.AGENT, folder.resolve("uncontend.jar"));
  }

  @Test
  void gradleProfilesAProjectsTests() throws IOException {
    String junit =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                jar ->
                    jar.matches(".*(junit|opentest4j|apiguardian)[^/]*\\.jar")
                        && !jar.contains("surefire"))
            .map(jar -> '"' + jar + '"')
            .collect(Collectors.joining(", "));
    Files.writeString(folder.resolve("settings.gradle.kts"), "");
    Files.writeString(
        folder.resolve("build.gradle.kts"),
        "plugins { java }\ndependencies { testImplementation(files("
            + junit
            + ")) }\ntasks.test { useJUnitPlatform() }\n"
            + Manual.blocks("recipes.md", "kotlin").get(0));
    Files.writeString(
        Files.createDirectories(folder.resolve("src/test/java")).resolve("HitsTest.java"),
        """
        class HitsTest {
          final java.util.concurrent.atomic.AtomicLong hits = new java.util.concurrent.atomic.AtomicLong();

          @org.junit.jupiter.api.Test
          void counts() {
            for (int i = 0; i < 1_000_000; i++) hits.incrementAndGet();
          }
        }
        """);

    Tools.run(folder, "gradle", "--offline", "--no-daemon", "--gradle-user-home=home", "test")
        .succeeded();

    Jvm.commandLine("report", "build/uncontend", "-o", "all.json").in(folder).run().succeeded();
    assertThat(JsonReport.read(folder.resolve("all.json")).names()).contains("HitsTest.hits");
  }

  /** That is what a container is to the attach mechanism: its own process ids, and its own /tmp. */
  @Test
  void attachReachesAJvmInOtherPidAndMountNamespaces() {
    Cores.assumeTwo();
    Jvm contained =
        Jvm.program("com.example.live.Running")
            .through(
                "unshare",
                "--pid",
                "--mount",
                "--fork",
                "--mount-proc",
                "sh",
                "-c",
                // The build's own folder may be under /tmp too, so it is mounted again from the old
                // one.
                "cd \"$0\" && mount -t tmpfs none /tmp && mkdir -p \"$0\" && mount --no-canonicalize --bind . \"$0\" && exec \"$@\"",
                Built.PROGRAMS.toString());
    try (Fork fork = contained.start()) {
      fork.awaitLine("ready");
      long pid =
          ProcessHandle.of(fork.pid()).orElseThrow().children().findFirst().orElseThrow().pid();

      Jvm.commandLine("attach", Long.toString(pid), "--duration", "2s", "-o", "inside.json")
          .in(folder)
          .run()
          .succeeded();

      assertThat(JsonReport.read(folder.resolve("inside.json")).names())
          .contains("com.example.live.Running.IN_CALL");
    }
  }

  @Test
  void theWalkThroughGoesFromAProfileToAGate() throws IOException {
    Cores.assumeTwo();
    Files.createSymbolicLink(folder.resolve("target"), Built.TARGET);
    List<String> steps = Manual.blocks("walkthrough.md", "sh");

    // The first block builds the project and copies the jar, as the test has.
    Run run =
        Tools.run(folder, "bash", "-ec", String.join("", steps.subList(1, steps.size())))
            .succeeded();

    String total = "org.eclipse.jetty.util.statistic.CounterStatistic._total";
    assertThat(JsonReport.read(folder.resolve("before.json")).withVerdict("stripe"))
        .containsExactly(total);
    assertThat(JsonReport.read(folder.resolve("striped.json")).striped()).containsExactly(total);
    assertThat(run.stdout())
        .contains("pairs of runs", "3 went", "check passed", "check failed", "exit code 1");
  }
}
