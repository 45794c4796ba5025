package dev.uncontend.it.striping;

import static dev.uncontend.it.support.Estimates.ofTheOrderOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Races;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The agent changes and reads nothing before it must, and sees no less for that. */
class DormancyIT {
  private static final String LOG_REDEFINITIONS = "-Xlog:redefine+class+load";
  private static final Pattern REDEFINED = Pattern.compile("redefined name=([\\w.$]+)");

  private static List<String> redefinedAfter(String line, Profile profile) {
    String output = profile.run().stdout();
    return REDEFINED
        .matcher(output.substring(output.indexOf("\n" + line + "\n")))
        .results()
        .map(match -> match.group(1))
        // Sampling weaves each kind of handle when the program first uses it.
        .filter(name -> !name.startsWith("java.lang.invoke."))
        .toList();
  }

  @Test
  void aCalmRunRetransformsNothingAndLooksForNoRoleOrUses() {
    Profile profile =
        Programs.named("OnEvidence", "none")
            .flags(LOG_REDEFINITIONS, "-Xlog:class+load")
            .profile("stripe");
    String output = profile.run().stdout();

    assertThat(redefinedAfter("calm", profile)).isEmpty();
    assertThat(output)
        .contains("naming.Tracer ")
        .doesNotContain("analysis.Roles ", "uses.UseSearch ");
    assertThat(profile.report().names()).contains("com.example.bench.CalmWork.PRIVATE");
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void aRepairRetransformsOnlyWhatMustSettle(Jdk jdk) {
    Cores.assumeTwo();
    String field = Programs.PACKAGE + "OnEvidence.COUNT";

    Profile profile =
        Races.awaitingRepairs(
            Programs.named("OnEvidence", "fight").on(jdk).flags(LOG_REDEFINITIONS), "stripe");

    assertThat(profile.run().stdout().lines()).contains("exact");
    assertThat(redefinedAfter("calm", profile))
        .containsExactlyInAnyOrder(
            "java.util.concurrent.atomic.AtomicLong", "java.io.ObjectStreamClass");
    assertThat(profile.report().striped()).containsExactly(field);
    assertThat(profile.report().hotspot(field).objects("sites"))
        .as("one line, with and without stripes")
        .hasSize(1);
  }

  @Tag("ci")
  @Test
  void aFightThatBeginsBetweenWindowsIsFoundAndCounted() {
    Cores.assumeTwo();
    Profile profile = Jvm.program("com.example.finding.LateRace").profile();
    JsonReport report = profile.report();

    assertThat(report.contended()).containsExactly("com.example.finding.LateRace.COUNT");
    assertThat(report.hotspot("com.example.finding.LateRace.COUNT").count("operations"))
        .is(ofTheOrderOf(profile.run().count("count")));
  }

  @Tag("ci")
  @Test
  void aClassThatTwoLoadersHaveIsRepairedInBoth() {
    Cores.assumeTwo();
    JsonReport report = Programs.exact(Races.awaitingRepairs(Programs.named("Twins"), "stripe"));

    assertThat(
            report
                .hotspot(Programs.PACKAGE + "Twins$Plugin.hits")
                .object("striping")
                .count("instances"))
        .isEqualTo(2);
  }

  @Tag("ci")
  @Test
  void aFieldIsNamedByTheCodeThatRanEvenIfItsFileHasChanged(@TempDir Path folder)
      throws IOException {
    Cores.assumeTwo();
    String file = "com/example/naming/Rebuilt.class";
    Files.createDirectories(folder.resolve(file).getParent());
    Files.copy(Built.PROGRAMS.resolve(file), folder.resolve(file));
    JsonReport report =
        Jvm.java("com.example.naming.Rebuilt", folder.resolve(file).toString())
            .classPath(List.of(folder, Built.PROGRAMS))
            .profile()
            .report();

    assertThat(report.contended()).containsExactly("com.example.naming.Rebuilt.HITS1");
  }

  @Test
  void soIsOneBehindAGetterWhoseFileAnOlderOneHasReplaced(@TempDir Path folder) throws IOException {
    String name = "com/example/naming/Vanishing$Stats.class";
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.copy(Built.PROGRAMS.resolve(name), file);
    JsonReport report =
        Jvm.java("com.example.naming.Vanishing", file.toString())
            .classPath(List.of(folder, Built.PROGRAMS))
            .profile()
            .report();

    assertThat(report.names()).contains("com.example.naming.Vanishing$Stats.alpha");
  }

  @Tag("ci")
  @Test
  void aFightOverAnUnloadedPluginsCounterIsNotBlamedOnAnotherField() {
    Cores.assumeTwo();
    JsonReport report = Jvm.program("com.example.naming.Vanishing").profile().report();

    assertThat(report.contended()).singleElement().asString().contains("Vanishing");
    assertThat(report.names()).noneMatch(name -> name.endsWith("neverWritten"));
  }

  @Tag("ci")
  @Test
  void aFightOfManyNewVirtualThreadsIsFoundBetweenWindows() {
    Cores.assumeTwo();
    JsonReport report =
        Jvm.program("com.example.finding.LateTasks").on(Jdk.assume(25)).profile().report();

    assertThat(report.contended()).contains("com.example.finding.LateTasks.COUNT");
  }
}
