package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Manual;
import dev.uncontend.it.support.Run;
import dev.uncontend.it.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the manual's recipes and its walk-throughs, from their very text. */
@Tag("ci")
class RecipesIT {
  private final Path folder = Built.scratch();

  @BeforeEach
  void copyTheJar() throws IOException {
    Files.copy(Built.AGENT, folder.resolve("uncontend.jar"));
  }

  @Test
  void gradleProfilesAProjectsTests() throws IOException {
    GradleProject project = new GradleProject(Manual.blocks("recipes.md", "kotlin").get(0));
    project
        .test(
            "HitsTest",
            """
        class HitsTest {
          final java.util.concurrent.atomic.AtomicLong hits = new java.util.concurrent.atomic.AtomicLong();

          @org.junit.jupiter.api.Test
          void counts() {
            for (int i = 0; i < 1_000_000; i++) hits.incrementAndGet();
          }
        }
        """)
        .succeeded();

    Jvm.commandLine("report", "build/uncontend", "-o", "all.json")
        .in(project.folder)
        .run()
        .succeeded();
    assertThat(JsonReport.read(project.folder.resolve("all.json")).names())
        .contains("HitsTest.hits");
  }

  @Test
  void compareReadsTheForksOfAJmhBenchmark() throws IOException {
    Cores.assumeTwo();
    Files.createSymbolicLink(folder.resolve("jmh"), Built.TARGET.resolve("cases/jmh"));
    Files.writeString(
        folder.resolve("Hits.java"),
        """
        package bench;
        import org.openjdk.jmh.annotations.*;
        @State(Scope.Benchmark) @Threads(2) @Warmup(iterations = 1, time = 1) @Measurement(iterations = 1, time = 1)
        public class Hits {
          final java.util.concurrent.atomic.AtomicLong hits = new java.util.concurrent.atomic.AtomicLong();
          @Benchmark public void hit() { hits.incrementAndGet(); }
        }
        """);
    String recipe =
        Manual.blocks("recipes.md", "sh").stream()
            .filter(block -> block.contains("benchmarks.jar"))
            .findFirst()
            .orElseThrow();
    String script =
        "javac -proc:full -cp 'jmh/*' -d classes Hits.java\n"
            + recipe
                .replace("-jar benchmarks.jar", "-cp 'classes:jmh/*' org.openjdk.jmh.Main")
                .replace("--runs 5", "--runs 2");

    assertThat(Tools.run(folder, "bash", "-ec", script).succeeded().stdout())
        .containsPattern("\\Auncontend: .*\\(thrpt")
        .contains("Striped: bench.Hits.hits");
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
    Path cases = Built.TARGET.resolve("cases");

    Files.createSymbolicLink(folder.resolve("old"), cases.resolve("hadoop-opscount"));
    Files.createSymbolicLink(folder.resolve("new"), cases.resolve("hadoop-opscount-fixed"));
    Files.createSymbolicLink(folder.resolve("junit"), cases.resolve("junit-console"));
    List<String> sources = Manual.blocks("walkthrough.md", "java");
    Files.writeString(folder.resolve("Load.java"), sources.get(0));
    Files.writeString(folder.resolve("LoadTest.java"), sources.get(1));

    Run run = runTheStepsOf("walkthrough.md");

    String field = "org.apache.hadoop.hdfs.DFSOpsCountStatistics.opsCount";
    assertThat(JsonReport.read(folder.resolve("before.json")).withVerdict("stripe"))
        .containsExactlyInAnyOrder(field, "Load.requests");
    assertThat(Json.read(folder.resolve("trial.json")).object("trial").text("field"))
        .isIn(field, "Load.requests");
    assertThat(JsonReport.read(folder.resolve("after.json")).contended()).isEmpty();
    assertThat(run.stdout()).contains("1 tests successful", field + " is shared", "exit code 1");
  }

  @Test
  void theSecondWalkThroughLeadsFromALibrarysLockToTheReadersOwnLine() throws IOException {
    Cores.assumeTwo();
    Files.createSymbolicLink(folder.resolve("lib"), Built.TARGET.resolve("cases/logback"));
    Files.writeString(
        folder.resolve("Checkout.java"), Manual.blocks("library-lock.md", "java").get(0));

    Run run = runTheStepsOf("library-lock.md");

    String lock = "ch.qos.logback.core.OutputStreamAppender.streamWriteLock";
    assertThat(JsonReport.read(folder.resolve("before.json")).contended()).contains(lock);
    assertThat(run.stderr()).contains("reached from shop.Checkout.price(Checkout.java:15)");
    assertThat(run.stdout()).startsWith("uncontend: ").contains(lock);
  }

  /**
   * Leaves out the page's first block, which downloads the libraries that the build has fetched.
   */
  private Run runTheStepsOf(String page) throws IOException {
    List<String> steps = Manual.blocks(page, "sh");
    return Tools.run(folder, "bash", "-ec", String.join("", steps.subList(1, steps.size())))
        .succeeded();
  }
}
