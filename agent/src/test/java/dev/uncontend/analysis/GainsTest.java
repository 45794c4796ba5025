package dev.uncontend.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.uncontend.model.Gain;
import dev.uncontend.model.Series;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GainsTest {
  @Test
  void pairingCancelsAMachineThatDrifts() {
    Gain gain = Gains.of(new Series("", false, List.of(2.0, 20.0, 8.0), List.of(1.0, 10.0, 4.0)));

    assertThat(gain.low).isCloseTo(2, within(1e-9));
    assertThat(gain.verdict()).isEqualTo("faster");
  }

  @Test
  void aFallIsSlowerWhenHigherIsBetter() {
    Gain gain = Gains.of(new Series("", true, List.of(100.0, 101.0), List.of(50.0, 50.0)));

    assertThat(gain.speedup).isCloseTo(0.4975, within(1e-4));
    assertThat(gain.verdict()).isEqualTo("slower");
  }

  @Test
  void equalRunsShowNoDifference() {
    Gain gain = Gains.of(new Series("", false, List.of(7.0, 7.0), List.of(7.0, 7.0)));

    assertThat(gain.verdict()).isEqualTo("no-measurable-difference");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 10, 30})
  void theIntervalHoldsTheTrueGainNineteenTimesInTwenty(int runs) {
    Random random = new Random(runs);
    long covered =
        Stream.generate(() -> new Series("", false, noisy(3, runs, random), noisy(2, runs, random)))
            .limit(5000)
            .map(Gains::of)
            .filter(gain -> gain.low < 1.5 && gain.high > 1.5)
            .count();

    assertThat(covered / 5000.0).isCloseTo(0.95, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"11,2.201", "20,2.086", "120,1.980"})
  void quantilesPastTheTableMatchStudents(int degrees, double quantile) {
    assertThat(Gains.quantile(degrees)).isCloseTo(quantile, within(0.001));
  }

  private static List<Double> noisy(double seconds, int runs, Random random) {
    return Stream.generate(() -> seconds * Math.exp(0.2 * random.nextGaussian()))
        .limit(runs)
        .toList();
  }
}
