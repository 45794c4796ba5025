package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Contention in which no value changes, no monitor is entered, or no platform thread waits. */
@Tag("ci")
class HiddenCausesIT {
  private static final String NEEDLESS = "com.example.finding.NeedlessWrites";
  private static final String LATCHES = "com.example.finding.Latches";
  private static final String VIRTUAL = "com.example.finding.VirtualWaiters";

  static List<Jdk> jdks() {
    return Jdk.supported().stream().filter(jdk -> jdk.version() >= 21).toList();
  }

  @Test
  void aFailingGuardANeedlessSwapAndASummedAdderAreContended() {
    Cores.assumeTwo();
    JsonReport report = Jvm.program(NEEDLESS).profile().report();

    assertThat(report.contended())
        .as("%s", report)
        .containsExactlyInAnyOrder(NEEDLESS + ".DIRTY", NEEDLESS + ".ERROR", NEEDLESS + ".SUMMED");
    for (String field : List.of(".DIRTY", ".ERROR")) {
      Json hotspot = report.hotspot(NEEDLESS + field);
      assertThat(hotspot.text("obstacle")).startsWith("most of its writes store the value");
      assertThat(hotspot.count("retries")).isZero();
    }
    assertThat(report.hotspot(NEEDLESS + ".SUMMED").text("verdict")).isEqualTo("read-heavy");

    String file = report.file().toString();
    Jvm.commandLine("check", "--allow", "*.DIRTY:*.ERROR", file).run().succeeded();
    Jvm.commandLine("check", "--allow", "*.DIRTY:*.ERROR", "--all-kinds", file).run().exitedWith(1);
  }

  @Test
  void geodesDirtyFlagsAreFoundAndAreNoLocks() {
    Cores.assumeTwo();
    Profile profile =
        Jvm.program("com.example.cases.GeodeStatistics", "2", "1000")
            .flags("-Drace=1000")
            .classPath(Built.jars("geode-statistics"))
            .profile();

    for (String field : List.of("intDirty", "longDirty")) {
      Json hotspot =
          profile
              .report()
              .hotspot("org.apache.geode.internal.stats50.Atomic50StatisticsImpl." + field);
      assertThat(hotspot.flag("contended")).as("%s", profile.run()).isTrue();
      assertThat(hotspot.text("role")).isEqualTo("stamp");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"OWNED", "FREE"})
  void aLatchOnObjectWaitIsAFinding(String latch) {
    Profile profile = Jvm.program(LATCHES, latch).profile();

    assertThat(profile.report().contended())
        .as("%s", profile.run())
        .containsExactly(LATCHES + "." + latch);
    // Three of its four threads always wait.
    assertThat(threadsWaiting(profile.report(), LATCHES + "." + latch)).isBetween(1.0, 4.5);
  }

  @Test
  void aBusyPoolAndASignalOnObjectWaitAreNone() {
    Profile profile = Jvm.program(LATCHES, "work").profile();

    assertThat(profile.report().contended()).as("%s", profile.run()).isEmpty();
    assertThat(profile.report().json().texts("notes")).isEmpty();
  }

  @Test
  void muchWaitingThatCannotBeJudgedIsToldWithItsPlace() {
    JsonReport report = Jvm.program(LATCHES, "TURNSTILE").profile().report();

    assertThat(report.json().texts("notes"))
        .singleElement()
        .asString()
        .contains("threads waited at " + LATCHES + "$Turnstile.enter(Latches.java:");
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdks")
  void theWaitsOfVirtualThreadsForLocksAreMeasured(Jdk jdk) {
    Profile profile = Jvm.program(VIRTUAL).on(jdk).profile();
    List<String> locks = List.of(VIRTUAL + ".PLAIN", VIRTUAL + ".READ_WRITE", VIRTUAL + ".STAMPED");

    assertThat(profile.report().contended())
        .as("%s", profile.run())
        .containsExactlyInAnyOrderElementsOf(locks);
    assertThat(locks)
        .allSatisfy(lock -> assertThat(threadsWaiting(profile.report(), lock)).isBetween(1.0, 3.0));
  }

  private static double threadsWaiting(JsonReport report, String field) {
    return report.hotspot(field).number("waitedNanos") / 1e9 / report.json().number("seconds");
  }
}
