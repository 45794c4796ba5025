package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Handles, {@code Unsafe}, the JDK's locks and queues, volatile fields and false sharing. */
@Tag("ci")
class DepthsIT {
  private static final String DEPTHS = "com.example.finding.Depths";
  private static final String NEIGHBOURS = "com.example.finding.Neighbours";
  private static final String VOLATILES = "volatiles=com.example.finding.*";
  private static final Map<String, String> KINDS =
      Map.ofEntries(
          Map.entry("$Box.count", "varhandle VarHandle"),
          Map.entry("$Box.state", "varhandle VarHandle"),
          Map.entry(".slots", "varhandle VarHandle"),
          Map.entry("$Box.plain", "volatile volatile"),
          Map.entry(".lock", "synchronizer ReentrantLock"),
          Map.entry(".readers", "synchronizer ReentrantReadWriteLock"),
          Map.entry(".otherReaders", "synchronizer ReentrantReadWriteLock"),
          Map.entry(".stamped", "synchronizer StampedLock"),
          Map.entry(".permits", "synchronizer Semaphore"),
          Map.entry(".latch", "synchronizer CountDownLatch"),
          Map.entry(".queue", "synchronizer ConcurrentLinkedQueue"));

  static List<Jdk> jdks() {
    return Jdk.supported();
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void eachKindIsFoundUnderItsFieldAndFailsACheckOnlyOnRequest(Jdk jdk) {
    Cores.assumeTwo();
    Profile profile = Jvm.program(DEPTHS, "shared").on(jdk).profile("quiet", VOLATILES);
    JsonReport report = profile.report();

    assertThat(profile.run().stderr()).isEmpty();
    assertThat(report.contended())
        .as("%s", report)
        .containsExactlyInAnyOrderElementsOf(
            KINDS.keySet().stream().map(field -> DEPTHS + field).toList());
    KINDS.forEach(
        (field, kind) -> {
          Json hotspot = report.hotspot(DEPTHS + field);
          assertThat(hotspot.text("access") + " " + hotspot.text("type")).isEqualTo(kind);
        });
    assertThat(report.hotspot(DEPTHS + "$Box.count").texts("heldBy"))
        .containsExactly(DEPTHS + ".box");
    assertThat(report.hotspot(DEPTHS + "$Box.plain").texts("heldBy"))
        .containsExactly(DEPTHS + ".box");
    assertThat(report.json().texts("sees"))
        .containsExactlyInAnyOrder(
            "atomic",
            "updater",
            "varhandle",
            "unsafe",
            "synchronizer",
            "volatile",
            "false-sharing",
            "monitor",
            "parking");
    String file = report.file().toString();
    assertThat(Jvm.commandLine("check", file).run().succeeded().stdout())
        .contains("--all-kinds", DEPTHS + ".permits");
    Jvm.commandLine("check", "--all-kinds", file).run().exitedWith(1);
  }

  @Test
  void privateObjectsAreSeenAndNotBlamed() {
    Cores.assumeTwo();
    assertSeenAndNotBlamed(
        Jvm.program(DEPTHS, "private").flags("-Xmn128m").profile(VOLATILES).report());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void nothingIsBlamedOnOneCore() throws IOException {
    assertSeenAndNotBlamed(
        Jvm.program(DEPTHS, "2000000", "2")
            .through("taskset", "-c", Cores.first())
            .profile(VOLATILES)
            .report());
  }

  private static void assertSeenAndNotBlamed(JsonReport report) {
    assertThat(report.names())
        .containsAll(KINDS.keySet().stream().map(field -> DEPTHS + field).toList());
    assertThat(report.contended()).as("%s", report).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void eachOperationOfALockCountsOnce(Jdk jdk) {
    JsonReport report =
        Jvm.program(DEPTHS, "100", "1").on(jdk).profile("sample=1", VOLATILES).report();

    Map.of(
            ".lock",
            100,
            ".readers",
            200,
            ".stamped",
            200,
            ".permits",
            200,
            ".latch",
            100,
            "$Box.count",
            100,
            "$Box.plain",
            100)
        .forEach(
            (field, count) ->
                assertThat(report.hotspot(DEPTHS + field).count("operations"))
                    .as(field)
                    .isEqualTo((long) count));
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void eachModeOfAHandleAndOfUnsafeCountsOnce(Jdk jdk) {
    String program = "com.example.counting.HandleWrites";
    JsonReport report = Jvm.program(program).on(jdk).profile("sample=1").report();

    Map.of("word", "10 3 2", "flag", "1 0 0", "total", "2 1 0", "levels", "2 2 1", "raw", "5 1 1")
        .forEach(
            (field, counts) -> {
              Json hotspot = report.hotspot(program + "." + field);
              assertThat(
                      hotspot.count("operations")
                          + " "
                          + hotspot.count("casAttempts")
                          + " "
                          + hotspot.count("casFailures"))
                  .as(field)
                  .isEqualTo(counts);
            });
    assertThat(report.hotspot(program + ".raw").text("access")).isEqualTo("unsafe");
  }

  @Test
  void neighboursAreFalselySharedAndFarWordsAreNot() {
    Cores.assumeTwo();
    // No collection may move the objects, or it could part the neighbours and join the padded ones.
    JsonReport report = Jvm.program(NEIGHBOURS).flags("-Xmn512m").profile(VOLATILES).report();

    for (String name : List.of(NEIGHBOURS + ".near", NEIGHBOURS + "$Slots.counts")) {
      assertThat(report.hotspot(name).texts("sharesLineWith"))
          .as("%s", report)
          .containsExactly(name);
      assertThat(report.hotspot(name).text("verdict")).isEqualTo("shared-write");
    }
    assertThat(report.hotspot(NEIGHBOURS + "$Fields.b").texts("sharesLineWith"))
        .isNotEmpty()
        .isSubsetOf(NEIGHBOURS + "$Fields.a", NEIGHBOURS + "$Fields.c");
    assertThat(report.withVerdict("not-contended"))
        .contains(NEIGHBOURS + ".far", NEIGHBOURS + "$PaddedSlot.count");
    Jvm.commandLine("check", report.file().toString()).run().succeeded();
  }
}
