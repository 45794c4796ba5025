package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Profile;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Adds that go to cells, in each compiler and with many counters and threads. */
class CellsIT {
  private static final String FORCED = "stripe,force";

  /** The compilers differ in how they order memory accesses. */
  static Stream<Arguments> jdksAndCompilers() {
    return Stream.of("-Xint", "-XX:TieredStopAtLevel=1", "-XX:-TieredCompilation")
        .map(flag -> Arguments.of(Jdk.newest(), flag));
  }

  @ParameterizedTest
  @MethodSource("jdksAndCompilers")
  void aGateNeverMissesAWorker(Jdk jdk, String compiler) {
    Cores.assumeTwo();
    JsonReport report = Programs.exact(Programs.named("Gate").on(jdk).flags(compiler), FORCED);

    assertThat(striping(report, "Gate.entered").count("operations")).isPositive();
  }

  @Tag("ci")
  @ParameterizedTest
  @MethodSource("jdksAndCompilers")
  void everyPromiseHolds(Jdk jdk, String compiler) {
    Cores.assumeTwo();
    JsonReport report =
        Programs.exact(
            Programs.named("Exactness").on(jdk).flags(compiler),
            FORCED,
            "updaters=*",
            "sample=off");

    assertThat(striping(report, "Drain.pending").count("operations")).isPositive();
  }

  @Test
  void manyCountersAreStripedAndReadWithoutAThreadDump() {
    Path log = Built.scratch().resolve("safepoints.log");

    JsonReport report =
        Programs.named("Scrape")
            .flags("-Xlog:safepoint:file=" + log)
            .profile(FORCED, "sample=off")
            .report();

    assertThat(log).content().contains("Redefine").doesNotContain("ThreadDump");
    Json striping = striping(report, "Scrape.COUNTERS");
    assertThat(striping.count("instances")).isEqualTo(200);
    assertThat(striping.count("operations")).isPositive();
  }

  @Tag("ci")
  @ParameterizedTest
  @ValueSource(strings = {"platform", "pool", "virtual"})
  void threadsThatComeAndGoLoseNoAddInASmallHeap(String kind) {
    Jdk jdk = kind.equals("virtual") ? Jdk.assume(25) : Jdk.CURRENT;
    Profile profile = Programs.named("Churn", kind).on(jdk).flags("-Xmx24m").profile(FORCED);

    Json striping = striping(profile.report(), "Churn.COUNT");
    assertThat(striping.count("operations"))
        .isBetween(profile.run().count("adds") * 99 / 100, profile.run().count("adds"));
  }

  private static Json striping(JsonReport report, String field) {
    return report.hotspot(Programs.PACKAGE + field).object("striping");
  }
}
