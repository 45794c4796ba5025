package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent's heap has a bound, says what it drops to keep it, and pins no class loader. */
class BoundsIT {
  @Test
  void aLoaderIsCollectedThoughItsCountersWereHotAndStriped() {
    Application application = new Application(() -> Application.program("Unloading"));

    assertThat(application.alone().value("collected")).isEqualTo("true");
    application.assertUnharmed(Application.ALL_HITS);
  }

  @Tag("ci")
  @Test
  void tenMillionShortLivedAtomics() {
    assertThat(Footprint.ofShortLivedAtomics(10_000_000))
        .allSatisfy(
            footprint ->
                assertThat(footprint.report().names())
                    .contains(Application.PACKAGE + "Pressure.latest"));
  }

  @Tag("ci")
  @ParameterizedTest
  @CsvSource({"1, the quietest were dropped", "100, some detail was dropped"})
  void aHundredThousandCallSites(int sitesPerField, String note) throws IOException {
    List<Footprint> footprints = Footprint.ofCallSites(100_000, sitesPerField);

    // Only a profile meets every site: an add that goes to a stripe is not sampled.
    assertThat(footprints.get(Mode.PROFILE.ordinal()).notes())
        .anyMatch(text -> text.contains(note));
  }

  @Tag("scale")
  @Test
  void tenTimesAsManyAtomics() {
    Footprint.ofShortLivedAtomics(100_000_000);
  }

  @Tag("scale")
  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void tenTimesAsManyCallSites(int sitesPerField) throws IOException {
    Footprint.ofCallSites(1_000_000, sitesPerField);
  }

  @Tag("soak")
  @Test
  void aSoakOfNewLoadersThreadsAndAtomics() {
    Footprint.ofSoak(Integer.getInteger("uncontend.soakSeconds", 600));
  }
}
