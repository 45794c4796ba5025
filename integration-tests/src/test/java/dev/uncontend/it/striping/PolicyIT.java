package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Races;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Stripes come and go with what they gain, and the report says what happened. */
@Tag("ci")
class PolicyIT {
  private static final String PROGRAM = "com.example.striping.Policy";

  private static Profile profile;

  @BeforeAll
  static void runEveryPhase() {
    Cores.assumeTwo();
    profile = Races.awaitingRepairs(Jvm.program(PROGRAM), "stripe", "top=20", "out=report.txt");
  }

  @Test
  void aGaugeThatEveryRequestReadsEndsUpUnstriped() {
    Json hotspot = hotspot(".alwaysRead");

    assertThat(hotspot.text("verdict")).isEqualTo("read-heavy");
    assertThat(redirected(hotspot)).isLessThan(profile.run().count("alwaysRead") / 20);
  }

  @Test
  void stripesAreDroppedOnceReadsDominate() {
    Json striping = hotspot(".laterRead").object("striping");

    assertThat(striping.count("operations")).isPositive();
    assertThat(striping.object("drops").node().fieldNames())
        .toIterable()
        .anyMatch(reason -> reason.contains("read"));
    assertThat(striping.count("settles")).isPositive().isLessThan(profile.run().count("read") / 20);
    assertThat(striping.count("longestSettleNanos")).isPositive();
  }

  @Test
  void stripesAreDroppedWhenContentionEndsAndKeepNothingAlive() {
    Json striping = hotspot("$Mortal.count").object("striping");

    assertThat(striping.count("operations")).isPositive();
    assertThat(striping.object("drops").node()).isNotEmpty();
    assertThat(profile.run().value("collected")).isEqualTo("true");
  }

  @Test
  void aStripedFieldReportsItsInstancesAndItsSaving() {
    Json striping = hotspot("$Mortal.count").object("striping");

    assertThat(striping.count("instances")).isOne();
    assertThat(striping.flag("capReached")).isFalse();
    assertThat(striping.count("savedNanos")).isPositive();
  }

  @Test
  void aBusyPrivateCounterIsNeverStriped() {
    assertThat(hotspot("$Private.count").has("striping")).isFalse();
  }

  @Test
  void aContendedFieldThatIsLeftAloneHasAReasonAndALine() {
    Json hotspot = hotspot(".resultUsed");

    assertThat(hotspot.has("striping")).isFalse();
    assertThat(hotspot.text("obstacle"))
        .contains("result", "Policy.java:" + hotspot.objects("sites").get(0).count("line"));
  }

  @Test
  void theTextCallsTheSavingAnEstimateAndSaysWhatWasLeftAlone() {
    assertThat(profile.report().file().resolveSibling("report.txt"))
        .content()
        .containsPattern("adds redirected on 1 instance")
        .doesNotContain("saving about")
        .contains(
            "settle",
            "the longest",
            "drops",
            "left alone: " + hotspot(".resultUsed").text("obstacle"));
  }

  private static Json hotspot(String field) {
    return profile.report().hotspot(PROGRAM + field);
  }

  private static long redirected(Json hotspot) {
    return hotspot.has("striping") ? hotspot.object("striping").count("operations") : 0;
  }
}
