package dev.uncontend.it.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Races;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Released libraries whose contention is returned through an interface, or lies outside the atomic
 * classes. The expected fields and roles are model-labelled, from each library's bytecode.
 */
@Tag("ci")
class ModernLibrariesIT {
  private static final String LOADS = "org.dataloader.stats.SimpleStatisticsCollector.";
  private static final String FLAG =
      "io.opentelemetry.sdk.metrics.internal.aggregator.AggregatorHandle.valuesRecorded";
  private static final String BUCKETS =
      "io.micrometer.core.instrument.distribution.FixedBoundaryHistogram.values";

  /** A driver, and then each contended field's name or holder, less its package, with its role. */
  static Stream<Arguments> cases() {
    Map<String, String> expected =
        new TreeMap<>(
            Map.of(
                "DataloaderStatistics",
                    "Collector.loadCount=counter Collector.cacheHitCount=counter",
                "GuavaCache", "Segment.readCount=unknown Segment.recencyQueue=queue",
                "MicrometerHistogram",
                    "Phaser.startEpoch=unknown Histogram.totalCount=counter Histogram.values=counter",
                "OtelCounter", "Holder.activeRecordingThreads=unknown Handle.valuesRecorded=stamp",
                "JdkConcurrent",
                    "Concurrent.permits=limit Concurrent.lock=lock Concurrent.pool=queue",
                "DisruptorRing", "AbstractSequencer.cursor=unknown",
                "JctoolsQueue", "Field.producerIndex=unknown Field.consumerIndex=unknown",
                "AgronaCounter", "AtomicCounter.increment=counter",
                "NettyQueue", "Field.producerIndex=unknown"));
    return expected.entrySet().stream().map(each -> Arguments.of(each.getKey(), each.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void theContendedFieldsAreFoundWithTheirRoles(String driver, String expected) {
    JsonReport report = race(driver).profile("volatiles=io.opentelemetry.*").report();

    for (String each : expected.split(" ")) {
      String[] fieldAndRole = each.split("=");
      assertThat(report.hotspots())
          .as("%s in %s", each, report)
          .anyMatch(
              hotspot ->
                  hotspot.flag("contended")
                      && hotspot.text("role").equals(fieldAndRole[1])
                      && (hotspot.text("name") + hotspot.texts("heldBy"))
                          .contains(fieldAndRole[0]));
    }
  }

  @Test
  void aSiteInALibraryNamesItsFirstCallerOutsideThatJar() {
    Json loads = race("DataloaderStatistics").profile().report().hotspot(LOADS + "loadCount");

    assertThat(loads.text("verdict")).isEqualTo("stripe");
    assertThat(loads.objects("sites").get(0).object("caller").text("class"))
        .isEqualTo("com.example.cases.DataloaderStatistics");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stripe", "stripe,force"})
  void onlyAddsThatDropTheirOwnResultAreStripedAndEveryResultIsKept(String options) {
    String[] loads = {LOADS + "loadCount", LOADS + "cacheHitCount"};
    JsonReport returned = exactRun("DataloaderStatistics", 2, options);
    assertThat(returned.names()).contains(loads);
    assertThat(returned.striped()).doesNotContain(loads);
    assertThat(exactRun("MicrometerHistogram", 2, options, BUCKETS).striped()).contains(BUCKETS);
    Json flag = exactRun("OtelCounter", 1, options + ",volatiles=" + FLAG).hotspot(FLAG);
    assertThat(flag.has("striping")).isFalse();
  }

  /** The driver prints so many totals, each of which must be the number of its operations. */
  private static JsonReport exactRun(String driver, int totals, String options, String... awaited) {
    Profile profile = Races.awaitingRepairs(race(driver), List.of(awaited), options);
    assertThat(profile.run().value("result").split(","))
        .hasSize(totals)
        .containsOnly(profile.run().value("operations"));
    return profile.report();
  }

  private static Jvm race(String driver) {
    Cores.assumeTwo();
    Jvm jvm = Jvm.program("com.example.cases." + driver, "2", "1000").flags("-Drace=700");
    String folder = driver.replaceAll("(?<=.)[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    return driver.startsWith("Jdk") ? jvm : jvm.classPath(Built.jars(folder));
  }
}
