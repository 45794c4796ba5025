package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Races;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes {@code stripe} safe in a program that knows nothing of it. */
@Tag("ci")
class LeaveItOnIT {
  @ParameterizedTest
  @ValueSource(ints = {21, 25})
  void noReadWaitsForAVirtualThreadThatHasNoCarrier(int version) {
    Cores.assumeTwo();
    JsonReport report =
        Programs.exact(Programs.named("StarvedCarriers").on(Jdk.assume(version)), "stripe");

    assertThat(report.striped()).containsExactly(Programs.PACKAGE + "StarvedCarriers.COUNT");
  }

  /** A null's message loses its "because", and names the JDK's class where it named a subclass. */
  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#supported")
  void aNullReceiverOrABadIndexThrowsWhatItThrowsWithNoAgent(Jdk jdk) {
    String expected =
        Programs.named("NullMessages")
            .on(jdk)
            .run()
            .succeeded()
            .stdout()
            .replaceAll(" because .* is null", "")
            .replace(
                Programs.PACKAGE + "NullMessages$Subclass",
                "java.util.concurrent.atomic.AtomicLong");

    Profile striped =
        Programs.named("NullMessages").on(jdk).profile("stripe", "force", "updaters=*");

    assertThat(striped.run().stdout()).isEqualTo(expected).hasLineCount(17);
    assertThat(striped.report().striped()).hasSize(8).allMatch(name -> !name.contains(":"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stripe", "stripe,sample=off"})
  void aRedeployedLoaderIsCollectedThoughItsCounterWasStriped(String options) {
    Cores.assumeTwo();

    JsonReport report =
        Programs.exact(Races.awaitingRepairs(Programs.named("Redeployments"), options));

    assertThat(report.striped()).singleElement().asString().contains("Redeployments$Plugin");
    assertThat(report.activeInstances()).isZero();
  }

  @Test
  void nostripeProtectsAnInstanceWhicheverFieldAddsToIt() {
    Cores.assumeTwo();
    JsonReport report =
        Programs.exact(Programs.named("Aliases"), "stripe", "nostripe='no.Such.field: *.audited*'");

    String aliases = Programs.PACKAGE + "Aliases.";
    assertThat(report.striped())
        .containsExactlyInAnyOrder(
            aliases + "free", aliases + "viaLater", aliases + "viaInjection");
    assertThat(
            report
                .hotspot(aliases + "viaLater")
                .object("striping")
                .object("drops")
                .count("no longer safe"))
        .isOne();
    assertThat(report.json().texts("notes"))
        .filteredOn(note -> note.contains("matched no field"))
        .singleElement()
        .asString()
        .contains("=no.Such.field ");
  }

  static Stream<Arguments> rawWays() {
    List<String> ways =
        List.of(
            "reflection",
            "findVarHandle",
            "unreflectVarHandle",
            "findSetter",
            "unreflectSetter",
            "unsafe",
            "hidden");
    return Stream.concat(
        Stream.of(Arguments.of(Jdk.CURRENT, "findVarHandle", "before")),
        Jdk.supported().stream()
            .flatMap(jdk -> ways.stream().map(way -> Arguments.of(jdk, way, "after"))));
  }

  @ParameterizedTest
  @MethodSource("rawWays")
  void rawAccessToAnUpdaterFieldEndsItsStripesAndNoOthers(Jdk jdk, String way, String when) {
    JsonReport report =
        Programs.exact(
            Programs.named("RawResets", way, when).on(jdk), "stripe", "force", "updaters=*");

    String field = Programs.PACKAGE + "RawResets.";
    assertThat(Programs.redirected(report, "RawResets.count"))
        .isEqualTo(when.equals("after") ? 1000 : 0);
    assertThat(Programs.redirected(report, "RawResets.other"))
        .isEqualTo(when.equals("after") ? 4000 : 3000);
    assertThat(report.json().texts("notes"))
        .anyMatch(note -> note.startsWith(field + "count is not striped"));
  }

  @Test
  void stripingAndSweepingDoNotWaitForNaming() {
    Cores.assumeTwo();
    JsonReport report = Programs.exact(Programs.named("StuckNaming"), "stripe");

    assertThat(report.striped()).containsExactly(Programs.PACKAGE + "StuckNaming.COUNT");
  }
}
