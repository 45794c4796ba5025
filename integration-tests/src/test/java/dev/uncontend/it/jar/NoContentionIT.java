package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Manual;
import dev.uncontend.it.support.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/**
 * Runs {@code GatedTest}, whose first and last tests have the textbook bug, in each kind of build,
 * and {@code CountedTest}, which has a test for each rule, in the console launcher.
 */
@Tag("ci")
class NoContentionIT {
  private static final String[] MESSAGE = {
    "GatedTest.hits is shared", "GatedTest.java:17", "LongAdder"
  };

  private static String source() throws IOException {
    return UserProject.resource("GatedTest.java.txt");
  }

  private static void assertOnlyTheBugsFailed(Path xmlReport) throws IOException {
    String xml = Files.readString(xmlReport);
    List<String> failed =
        Pattern.compile("<testcase name=\"(\\w+)[^>]*[^/]>\\s*<(failure|error)")
            .matcher(xml)
            .results()
            .map(test -> test.group(1))
            .toList();

    assertThat(failed).as(xml).containsExactlyInAnyOrder("a_bug", "e_bugAgain");
    assertThat(xml)
        .contains("tests=\"5\"")
        .contains(MESSAGE)
        .doesNotContain("     at GatedTest.lambda$c_", "     at GatedTest.lambda$d_");
  }

  @Test
  void inAMavenProjectItAttachesTheAgent() throws IOException {
    Jdk jdk = Jdk.oldest();
    UserProject project = new UserProject();
    project.install("uncontend", Built.AGENT);
    project.install("uncontend-adders", Built.ADDERS);
    project.create(
        Manual.blocks("recipes.md", "xml").get(0),
        "<plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>");
    project.write("src/test/java/GatedTest.java", source());

    project.maven(
        "test", "-Dtest=GatedTest", "-Dmaven.test.failure.ignore", "-Djvm=" + jdk.tool("java"));

    assertOnlyTheBugsFailed(project.folder.resolve("target/surefire-reports/TEST-GatedTest.xml"));
  }

  @Test
  void inAGradleProjectItAttachesTheAgent() throws IOException {
    Jdk jdk = Jdk.newest();
    GradleProject project =
        new GradleProject(
            Manual.blocks("recipes.md", "kotlin").get(1)
                + "tasks.compileTestJava { options.release = 11 }\ntasks.test { executable = \""
                + jdk.tool("java")
                + "\" }\n");

    project.test("GatedTest", source()).exitedWith(1);

    assertOnlyTheBugsFailed(project.folder.resolve("build/test-results/test/TEST-GatedTest.xml"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onOneCoreItUsesTheAgentThatIsAlreadyRunning() throws IOException {
    Path folder = Built.scratch();

    console(folder)
        .through("taskset", "-c", Cores.first())
        .flags("-XX:+DisableAttachMechanism")
        .agent("quiet,out=all.json")
        .run()
        .exitedWith(1);

    assertOnlyTheBugsFailed(folder.resolve("TEST-junit-jupiter.xml"));
    assertThat(JsonReport.read(folder.resolve("all.json")).names()).contains("GatedTest.fixed");
  }

  @Test
  void underAnAgentThatIsNotProfilingNoTestPasses() throws IOException {
    Run run = console(Built.scratch()).agent("quiet,stripe,sample=off").run().exitedWith(1);

    assertThat(run.stdout()).contains("not profiling", " 0 tests successful");
  }

  @Test
  void stripedAddsSatisfyRequireOnlyInTheTestThatMakesThem() throws IOException {
    Run run =
        console(Built.scratch(), "StripedTest", "--select-class=StripedTest")
            .agent("quiet,stripe,force")
            .run()
            .exitedWith(1);

    assertThat(run.stdout())
        .contains(" 1 tests successful", "StripedTest:b_addsNothing")
        .contains("proved nothing: StripedTest.hits");
  }

  @Test
  void underParallelExecutionEachTestEndsAsItsNameSays() throws IOException {
    Jdk jdk = Jdk.newest();
    String parallel = "--config=junit.jupiter.execution.parallel.";
    Run run =
        console(
                Built.scratch(),
                "CountedTest",
                "--select-class=CountedTest$Counts",
                "--select-class=CountedTest$Inheriting",
                "--select-class=CountedTest$OnAMethod",
                "--select-class=CountedTest$Neighbours",
                "--details-theme=ascii",
                "--disable-ansi-colors",
                parallel + "enabled=true",
                parallel + "mode.default=concurrent",
                parallel + "config.strategy=fixed",
                parallel + "config.fixed.parallelism=4")
            .on(jdk)
            .run()
            .exitedWith(1);

    assertThat(run.stdout().lines().filter(line -> line.startsWith("  JUnit Jupiter:")))
        .hasSize(48)
        .allMatch(failed -> failed.contains(":fails"));
    assertThat(run.stdout())
        .contains(" 72 tests successful", " 0 containers failed")
        .contains("CountedTest.hits is shared", "proved nothing: CountedTest.ids")
        .contains("CountedTest.lock is", "CountedTest.queue is", "CountedTest.total is")
        .doesNotContain("cannot be judged", "cannot judge");
    assertThat(run.stderr()).containsOnlyOnce("@NoContention reached a cap");
  }

  private static Jvm console(Path folder) throws IOException {
    return console(folder, "GatedTest", "--select-class=GatedTest", "--reports-dir=.");
  }

  private static Jvm console(Path folder, String name, String... arguments) throws IOException {
    List<Path> classPath = List.of(Built.jars("junit-console").get(0), Built.AGENT, folder);
    Path source =
        Files.writeString(folder.resolve(name + ".java"), UserProject.resource(name + ".java.txt"));
    String libraries = classPath.get(0) + File.pathSeparator + Built.AGENT;
    Jdk.CURRENT.run("javac", "--release", "11", "-cp", libraries, source.toString()).succeeded();
    Stream<String> launcher = Stream.of("org.junit.platform.console.ConsoleLauncher", "execute");
    return Jvm.java(Stream.concat(launcher, Stream.of(arguments)).toArray(String[]::new))
        .classPath(classPath)
        .in(folder);
  }
}
