package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Races;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What stripes cannot repair stays exact, and the report says why it was left alone. */
@Tag("ci")
class LeftAloneIT {
  @BeforeEach
  void needsTwoCores() {
    Cores.assumeTwo();
  }

  @Test
  void whatOnlyTheSourceCanFixGetsAdvice() {
    String program = Programs.PACKAGE + "LeftAlone.";

    JsonReport report =
        Programs.exact(Races.awaitingRepairs(Programs.named("LeftAlone").flags("-da"), "stripe"));

    assertThat(report.striped()).containsExactly(program + "plain");
    assertAdvised(
        report.hotspot(program + "returned"),
        "the add's result is returned, and only the caller drops it");
    assertAdvised(report.hotspot(program + "asserted"), "an assert reads the add's result");
    assertAdvised(
        report.hotspot(program + "unchanged"),
        "most of its writes store the value that it already has");
    assertThat(report.withVerdict("stripe")).contains(program + "returned", program + "asserted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stripe", "stripe,sample=off", "stripe,force"})
  void aCloneableCounterIsExactWhenAHandleClonesIt(String options) {
    JsonReport report = Programs.exact(Races.awaitingRepairs(Programs.named("Clones"), options));

    assertThat(report.striped()).containsExactly(Programs.PACKAGE + "Clones.plain");
    assertAdvised(report.hotspot(Programs.PACKAGE + "Clones.cloneable"), "Cloneable");
  }

  @ParameterizedTest
  @CsvSource({"64, stripe", "40, stripe", "64, 'stripe,sample=off'"})
  void largeDeltasAreReportedAsSuchAndNotAsReadsOrARepair(String bits, String options) {
    Path text = Built.scratch().resolve("report.txt");

    JsonReport report =
        Programs.exact(
            Races.awaitingRepairs(Programs.named("LargeDeltas", bits), options, "out=" + text));

    Json total = report.hotspot(Programs.PACKAGE + "LargeDeltas.TOTAL");
    assertThat(total.toString())
        .contains("too large")
        .doesNotContain("reads dominated", "read-heavy");
    assertThat(text)
        .content()
        .contains("too large")
        .doesNotContainPattern("(?<!not )repaired(?! no field)");
  }

  private static void assertAdvised(Json hotspot, String obstacle) {
    assertThat(hotspot.flag("automatic")).as("%s", hotspot).isFalse();
    assertThat(hotspot.text("obstacle")).contains(obstacle);
  }
}
