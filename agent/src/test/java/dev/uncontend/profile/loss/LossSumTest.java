package dev.uncontend.profile.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LossSumTest {
  private static final long SECOND = 1_000_000_000;

  /** So much lost in each slice of so many, each with ten observations. */
  private static LossSum steady(int slices, double nanosEach) {
    LossSum sum = new LossSum(3);
    for (int slice = 0; slice < slices; slice++) {
      sum.add(slice, nanosEach, 10, 10);
    }
    return sum;
  }

  @Test
  void onePercentOfACoreIsContendedAndLessIsNot() {
    assertThat(LossSum.isContended(List.of(steady(100, 1.2e6)), 10 * SECOND)).isTrue();
    assertThat(LossSum.isContended(List.of(steady(100, 0.9e6)), 10 * SECOND)).isFalse();
  }

  @Test
  void aBurstCountsHoweverLongTheRun() {
    assertThat(LossSum.isContended(List.of(steady(2, 1e8)), 3600 * SECOND)).isTrue();
  }

  @Test
  void aFieldsKindsOfLossAddUp() {
    assertThat(LossSum.isContended(List.of(steady(100, 0.6e6), steady(100, 0.6e6)), 10 * SECOND))
        .isTrue();
  }

  @Test
  void aLossThatIsSpreadTooThinlyForAnyOneSecondCountsOverTheRun() {
    LossSum sum = new LossSum(3);
    for (int slice = 0; slice < 200; slice += 20) {
      sum.add(slice, 2e8, 1, 1);
    }

    assertThat(LossSum.isContended(List.of(sum), 20 * SECOND)).isTrue();
  }

  @Test
  void oneHeavySampleProvesNothing() {
    LossSum sum = steady(10, 1e5);
    sum.add(10, 5e8, 1, 1);

    assertThat(LossSum.isContended(List.of(sum), 2 * SECOND)).isFalse();
  }
}
