package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Feeds the budget ticks on a made-up clock. */
class SampleBudgetTest {
  private static final long SECOND = 1_000_000_000;
  private static final long TICK_NANOS = 200_000;

  private final SampleBudget budget = new SampleBudget(1, 0);

  @ParameterizedTest
  @ValueSource(ints = {2, 16, 128})
  void anyNumberOfBusyThreadsShareOneBudgetAndTheirWeightsAddUp(int threads) {
    double weights = 0;
    int samples = 0;
    for (long now = 0; now < 20 * SECOND; now += TICK_NANOS) {
      for (int slot = 0; slot < threads; slot++) {
        double weight = budget.offer(slot, 1, 1000, now);
        weights += weight;
        samples += weight > 0 ? 1 : 0;
      }
    }
    assertThat(weights).isCloseTo(20.0 * SECOND / TICK_NANOS * threads * 1000, withinPercentage(3));
    assertThat(samples).isBetween(2_000, 5_000);
  }

  @Test
  void aHotCounterDoesNotStarveOneThatIsAThousandTimesSlower() {
    int samplesOfSlow = 0;
    for (long now = 0; now < 10 * SECOND; now += TICK_NANOS) {
      budget.offer(0, 1, 8000, now);
      samplesOfSlow += budget.offer(1, 2, 8, now) > 0 ? 1 : 0;
    }
    assertThat(samplesOfSlow).isGreaterThan(50);
  }

  @Test
  void aCounterTooSlowToBeContendedGetsFewSamplesThatStillAddUp() {
    double weights = 0;
    int samples = 0;
    for (long now = 0; now < 20 * SECOND; now += SECOND / 1000) {
      double weight = budget.offer(0, 1, 1, now);
      weights += weight;
      samples += weight > 0 ? 1 : 0;
    }

    assertThat(weights).isCloseTo(20_000, withinPercentage(3));
    assertThat(samples).isBetween(200, 1500);
  }

  @Test
  void theCalmBudgetTakesAQuarterOfTheSamplesAndTheyStillAddUp() {
    SampleBudget calm = new SampleBudget(SampleBudget.CALM, 0);
    double weights = 0;
    int samples = 0;
    for (long now = 0; now < 60 * SECOND; now += TICK_NANOS) {
      double weight = calm.offer(0, 1, 1000, now);
      weights += weight;
      samples += weight > 0 ? 1 : 0;
    }

    assertThat(weights).isCloseTo(60.0 * SECOND / TICK_NANOS * 1000, withinPercentage(3));
    assertThat(samples).isBetween(1500, 1900);
  }
}
