package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Threads that wait for a monitor or a lock, and threads that wait for work. */
@Tag("ci")
class WaitsIT {
  private static final String WAITS = "com.example.finding.Waits";
  private static final String TIMEOUTS = "com.example.finding.Timeouts";

  private static final Map<String, String> KINDS =
      Map.ofEntries(
          Map.entry(".guard", "monitor"),
          Map.entry(".stripes", "monitor"),
          Map.entry(".inner", "monitor"),
          Map.entry(".answers", "monitor"),
          Map.entry(".log", "monitor"),
          Map.entry(".prices", "monitor"),
          Map.entry(".ofClass", "monitor"),
          Map.entry(".ACCOUNT", "monitor"),
          Map.entry("$Account.audit", "monitor"),
          Map.entry(".lock", "synchronizer"),
          Map.entry(".readWrite", "synchronizer"),
          Map.entry(".stamped", "synchronizer"));

  static List<Jdk> aroundJava21() {
    return Jdk.supported().stream()
        .filter(jdk -> jdk.version() == 17 || jdk.version() == 21 || jdk.equals(Jdk.newest()))
        .toList();
  }

  static List<Jdk> jdks() {
    return Jdk.supported().stream()
        .filter(jdk -> jdk.version() <= 21 || jdk.equals(Jdk.newest()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void eachWaitIsNamedByItsFieldOrItsMethod(Jdk jdk) {
    Profile profile = Jvm.program(WAITS).on(jdk).profile();
    JsonReport report = profile.report();

    assertThat(report.contended())
        .as("%s", profile.run())
        .containsExactlyInAnyOrderElementsOf(
            KINDS.keySet().stream().map(name -> WAITS + name).toList());
    KINDS.forEach(
        (name, access) ->
            assertThat(report.hotspot(WAITS + name).text("access")).isEqualTo(access));
    assertThat(report.names(hotspot -> hotspot.flag("contended") && !hotspot.flag("resolved")))
        .containsExactlyInAnyOrder(WAITS + ".ofClass", WAITS + "$Account.audit");
    assertThat(report.hotspot(WAITS + ".prices").object("caller").text("method"))
        .isEqualTo("computed");
    // One of each pair always waits.
    double waited =
        report.hotspots().stream().mapToDouble(hotspot -> hotspot.number("waitedNanos")).sum()
            / 1e9;
    assertThat(waited)
        .isBetween(KINDS.size() * 4.0 / 2, KINDS.size() * report.json().number("seconds") * 1.5);
    assertThat(report.json().texts("sees")).contains("monitor", "parking");
    assertThat(profile.run().stderr()).contains("threads waiting");
  }

  @ParameterizedTest
  @MethodSource("aroundJava21")
  void fromJava21OnNoStackOfAWaiterStopsTheOtherThreads(Jdk jdk) {
    Profile profile =
        Jvm.program("com.example.finding.Requests").on(jdk).flags("-Xlog:safepoint").profile();

    assertThat(profile.report().contended()).contains("com.example.finding.Requests.LOCK");
    assertThat(profile.run().stdout().contains("ThreadDump")).isEqualTo(jdk.version() < 21);
  }

  @Test
  void waitsForTheMonitorOfAFoughtOverObjectChangeNeitherItsNameNorItsVerdict() {
    Cores.assumeTwo();
    String program = "com.example.finding.WrittenAndLocked";
    Profile profile = Jvm.program(program).profile();
    JsonReport report = profile.report();

    assertThat(report.contended())
        .as("%s", profile.run())
        .containsExactlyInAnyOrder(program + ".HITS", program + ".LOCKED", program + ".UNLOCKED");
    assertThat(report.hotspot(program + ".HITS").text("verdict")).isEqualTo("stripe");
    assertThat(report.hotspot(program + ".LOCKED").number("operations")).isPositive();
    assertThat(report.hotspot(program + ".LOCKED").number("waitedNanos")).isPositive();
    assertThat(profile.run().stderr().replaceAll("\\s+", " "))
        .contains("LongAdder", "more time at its monitor");
  }

  @Test
  void threadsThatLiveForLessThanThePollsGapAreSeenWaiting() {
    Profile profile = Jvm.program("com.example.finding.Requests").profile();
    double waited = Double.parseDouble(profile.run().stdout().strip());

    assertThat(profile.report().hotspot("com.example.finding.Requests.LOCK").number("waitedNanos"))
        .as("%s", profile.run())
        .isBetween(waited / 3, waited * 2);
  }

  @Test
  void waitsAreInEveryFormatAndFailACheckOnlyOnRequest() throws IOException {
    Cores.assumeTwo();
    Path folder = Built.scratch();
    String file =
        Jvm.program(WAITS)
            .in(folder)
            .profile("quiet", "out=r.collapsed", "out=r.prom", "out=r.html")
            .report()
            .file()
            .toString();

    assertThat(Files.readString(folder.resolve("r.collapsed")))
        .contains(WAITS + ".block;" + WAITS + ".guard [waited] ");
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains(WAITS + ".guard [waited]", "Threads waiting over time");
    assertThat(Files.readString(folder.resolve("r.prom")))
        .containsPattern(
            "uncontend_field_waited_seconds_total\\{field=\"" + WAITS + ".guard\"} (?!0.0\\n)");
    assertThat(Jvm.commandLine("check", file).run().succeeded().stdout())
        .contains("--all-kinds", WAITS + ".guard");
    Jvm.commandLine("check", "--all-kinds", file).run().exitedWith(1);
    Jvm.commandLine("check", "--baseline", file, file).run().succeeded();
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void aThreadThatWaitsForWorkIsNoFinding(Jdk jdk) {
    Profile profile = Jvm.program("com.example.finding.Idle").on(jdk).profile();

    assertThat(profile.report().json().texts("sees")).contains("monitor", "parking");
    assertThat(profile.report().contended()).as("%s", profile.run()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void askingForWorkWithATimeoutLosesNothingWhileThereIsNone(Jdk jdk) {
    Profile profile = Jvm.program(TIMEOUTS, "idle").on(jdk).profile();

    assertThat(profile.report().contended()).as("%s", profile.run()).isEmpty();
    assertThat(profile.report().hotspot(TIMEOUTS + ".DIRECT").number("operations")).isPositive();
    assertThat(profile.report().hotspot(TIMEOUTS + ".DIRECT").number("lostNanos")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"permits, PERMITS", "quota, PERMITS", "backlog, ARRAY"})
  void askingWithATimeoutIsAFindingWhileThereIsWork(String work, String field) {
    Cores.assumeTwo();
    Profile profile = Jvm.program(TIMEOUTS, work).profile();
    var hotspot = profile.report().hotspot(TIMEOUTS + "." + field);

    assertThat(hotspot.flag("contended")).as("%s", profile.run()).isTrue();
    assertThat(hotspot.number("lostNanos")).isGreaterThan(hotspot.number("spinNanos"));
  }
}
