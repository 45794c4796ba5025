package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Races;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The programs check themselves. The tests here prove that each repair was at work meanwhile. */
class RepairsIT {
  private static final String RETURNED = Programs.PACKAGE + "Returned$";
  private static final String UNCHANGED = Programs.PACKAGE + "Unchanged.";

  static Stream<Arguments> runs() {
    return Stream.concat(
        Stream.of(
            Arguments.of(Jdk.CURRENT, "stripe"), Arguments.of(Jdk.CURRENT, "stripe=com.example.*")),
        Jdk.supported().stream().map(jdk -> Arguments.of(jdk, "stripe,force")));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aResultThatTheCallerDropsIsStripedExactly(Jdk jdk, String options) {
    Cores.assumeTwo();
    JsonReport report =
        Programs.exact(
            Races.awaitingRepairs(Programs.named("Returned").on(jdk), options, "updaters=*"));

    assertThat(report.striped())
        .as("%s", report)
        .contains(
            RETURNED + "Plain.count",
            RETURNED + "Inner.count",
            RETURNED + "Statistics.counts",
            RETURNED + "Updated.count")
        .doesNotContain(RETURNED + "Locked.count");
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aWriteThatChangesNothingIsSkippedAndEveryOtherLands(Jdk jdk, String options) {
    Cores.assumeTwo();
    String[] fields = {
      "clock", "flag", "name", "largest", "smallest", "peaks", "updated", "level", "shared"
    };
    JsonReport report =
        Programs.exact(
            Races.awaitingRepairs(
                Programs.named("Unchanged", fields).on(jdk),
                options,
                "updaters=*",
                "volatiles=com.example.striping.*"));

    assertThat(report.skipped())
        .as("%s", report)
        .containsAll(Stream.of(fields).map(field -> UNCHANGED + field).toList());
    Jvm.commandLine(
            "check",
            report.file().toString(),
            "--allow=*",
            "--require-striped=" + UNCHANGED + "clock")
        .run()
        .succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"once", "countFirst", "policyFirst", "onceFromAFinalField"})
  void aShortcutLeadsThroughFieldsThatCanChange(String method) {
    Profile profile = Programs.named("Detours", method).profile("stripe,force,sample=1");

    assertThat(profile.run().value("lagged")).isEqualTo("true");
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#supported")
  void anOverrideSeesEveryAddAndASuperCallIsLeftAlone(Jdk jdk) {
    JsonReport report = Programs.exact(Programs.named("Overrides").on(jdk), "stripe,force");

    assertThat(report.striped()).containsExactly(Programs.PACKAGE + "Overrides.inheriting");
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#supported")
  void aResultThatOnlyADisabledAssertReadsIsDropped(Jdk jdk) {
    JsonReport report =
        Programs.exact(Programs.named("Asserted").on(jdk).flags("-da"), "stripe,force");

    assertThat(report.striped()).containsExactly(Programs.PACKAGE + "Asserted$Unchecked.count");
  }

  @Test
  void onlyTheListedWordsAreSkipped() {
    Cores.assumeTwo();
    JsonReport report =
        Programs.exact(
            Races.awaitingRepairs(
                Programs.named("Unchanged", "clock"),
                "stripe=*.clock:*.flag:*.updated",
                "nostripe=*.flag",
                "force"));

    assertThat(report.skipped()).as("%s", report).containsExactly(UNCHANGED + "clock");
  }

  @Test
  @Tag("ci")
  void aMockSeesEveryCallThatAShortcutTookBefore() {
    Profile profile =
        Jvm.company("MockedCounter")
            .flags(Jvm.RAW_FIELDS)
            .classPath(Built.jars("mockito"))
            .profile("stripe", "force");

    assertThat(profile.report().striped()).contains("com.example.company.MockedCounter.COUNT");
    assertThat(profile.run().value("added")).isEqualTo("0");
  }
}
