package dev.uncontend.it.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Under {@code sample=off} the agent repairs, and nothing pretends that it has profiled. */
class UnprofiledIT {
  private static final String STEADY = "com.example.rollout.Steady";
  private static final String HITS = STEADY + ".hits";
  private static final String BYTES = STEADY + ".bytes";
  private static final Path FOLDER = Built.scratch();
  private static final Path JSON = FOLDER.resolve("report.json");

  private static String threads;
  private static String status;
  private static String dumped;
  private static String stopped;

  @BeforeAll
  static void stripeOneOfTwoCounters() {
    Cores.assumeTwo();
    Jvm jvm =
        Jvm.program(STEADY, "two", "0")
            .in(FOLDER)
            .agent(
                "stripe,nostripe=*.bytes,sample=off,every=100ms,out=report.json,out=report.prom,out=report.html");
    try (Fork fork = jvm.start()) {
      fork.await(
          "a repair, and a field that is left alone",
          () ->
              Files.exists(JSON)
                  && JsonReport.read(JSON).striped().contains(HITS)
                  && JsonReport.read(JSON).names().contains(BYTES));
      String pid = Long.toString(fork.pid());
      threads = Jdk.CURRENT.run("jcmd", pid, "Thread.print").succeeded().stdout();
      status = Jvm.commandLine("status", pid).run().succeeded().stdout();
      dumped = Jvm.commandLine("dump", pid).run().succeeded().stdout();
      stopped = Jvm.commandLine("stop", pid).run().succeeded().stdout();
      assertThat(fork.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }

  @Test
  void theReportListsWhatWasStripedAndWhatWasLeftAloneWithNoSampledFigure() {
    JsonReport report = JsonReport.read(JSON);

    assertThat(report.json().flag("profiled")).isFalse();
    assertThat(report.json().count("samples")).isZero();
    assertThat(report.json().number("lostShare")).isZero();
    assertThat(report.contended()).containsExactlyInAnyOrder(HITS, BYTES);
    assertThat(report.striped()).containsExactly(HITS);
    assertThat(report.hotspot(BYTES).text("obstacle")).contains("nostripe");
    for (Json hotspot : report.hotspots()) {
      assertThat(hotspot.objects("sites")).isNotEmpty();
      assertThat(hotspot.count("operations")).isZero();
    }
  }

  @Test
  void theCommandsAndThePageShowTheRepairAndNoLoss() throws IOException {
    assertThat(status).startsWith("running").contains("striped: ");
    assertThat(List.of(dumped, stopped, Files.readString(FOLDER.resolve("report.html"))))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("hits", "bytes")
                    .doesNotContainIgnoringCase(
                        "nothing is contended", "no contended", "cores lost"));
  }

  @Test
  void noThreadOfTheProfilerRuns() {
    assertThat(
            Pattern.compile("(?m)^\"(uncontend[^\"]*)\"")
                .matcher(threads)
                .results()
                .map(thread -> thread.group(1)))
        .contains("uncontend-stripes")
        .isSubsetOf("uncontend", "uncontend-stripes", "uncontend-names");
  }

  @Test
  void aProgramWithNoContentionGetsNoHookInAnAtomic() {
    Profile profile =
        Jvm.program("com.example.striping.Preloaded")
            .flags("-Xlog:redefine+class+load")
            .profile("stripe,sample=off");

    assertThat(profile.run().stdout())
        .contains("hits=100000")
        .doesNotContain("redefined name=java.util.concurrent.");
    assertThat(profile.report().hotspots()).isEmpty();
  }

  @Test
  void prometheusGetsOnlyTheRepairedWritesAndTheGauge() throws IOException {
    assertThat(
            Files.readAllLines(FOLDER.resolve("report.prom")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("[{ ]", -1)[0]))
        .containsOnly("uncontend_field_repaired_writes_total", "uncontend_striped_instances");
  }

  @Test
  void aCheckOfContentionIsInconclusive() {
    assertThat(Jvm.commandLine("check", JSON.toString()).run().exitedWith(1).stdout())
        .contains("inconclusive");
  }

  @Test
  void aDiffSaysThatItCannotCompare() {
    assertThat(
            Jvm.commandLine("diff", profile().toString(), JSON.toString())
                .run()
                .exitedWith(2)
                .stderr())
        .contains("cannot compare");
  }

  @Test
  void aMergeTakesItsStripingAndDilutesNoProfile() {
    JsonReport profile = profile();
    Path file = Built.scratch().resolve("merged.json");

    Jvm.commandLine("report", profile.toString(), JSON.toString(), "-o", file.toString())
        .run()
        .succeeded();

    JsonReport merged = JsonReport.read(file);
    assertThat(merged.striped()).containsExactly(HITS);
    assertThat(merged.json().flag("profiled")).isTrue();
    assertThat(merged.json().number("seconds")).isEqualTo(profile.json().number("seconds"));
  }

  private static JsonReport profile() {
    return Jvm.program("com.example.striping.Preloaded").profile().report();
  }
}
