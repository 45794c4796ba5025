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
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a class of five tests, of which the first and the last have the textbook bug. */
@Tag("ci")
class NoContentionIT {
  private static final String[] MESSAGE = {
    "GatedTest.hits is shared", "GatedTest.java:17", "LongAdder"
  };

  static Stream<Jdk> oldestAndNewest() {
    List<Jdk> jdks =
        Jdk.supported().stream().sorted(Comparator.comparingInt(Jdk::version)).toList();
    return Stream.of(jdks.get(0), jdks.get(jdks.size() - 1)).distinct();
  }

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

  @ParameterizedTest
  @MethodSource("oldestAndNewest")
  void inAMavenProjectItAttachesTheAgent(Jdk jdk) throws IOException {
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

  @ParameterizedTest
  @MethodSource("oldestAndNewest")
  void inAGradleProjectItAttachesTheAgent(Jdk jdk) throws IOException {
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

  private static Jvm console(Path folder) throws IOException {
    List<Path> classPath = List.of(Built.jars("junit-console").get(0), Built.AGENT, folder);
    Path source = Files.writeString(folder.resolve("GatedTest.java"), source());
    Jdk.CURRENT
        .run("javac", "-cp", classPath.get(0) + File.pathSeparator + Built.AGENT, source.toString())
        .succeeded();
    return Jvm.java(
            "org.junit.platform.console.ConsoleLauncher",
            "execute",
            "-c",
            "GatedTest",
            "--reports-dir=.")
        .classPath(classPath)
        .in(folder);
  }
}
