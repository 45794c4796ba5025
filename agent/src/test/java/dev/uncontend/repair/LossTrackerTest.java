package dev.uncontend.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossTrackerTest {
  private static final long MS = 1_000_000;
  private static final long WORD = 7;

  private final LossTracker losses = new LossTracker();
  private long now;

  /**
   * Samples every 2 ms, and returns after how many ms the word is worth stripes; -1 for not in a
   * minute.
   */
  private long millisUntilWorthy(double coresLost) {
    for (long start = now; now - start < 60_000 * MS; ) {
      now += 2 * MS;
      losses.observe(WORD, coresLost * 2 * MS, now);
      if (losses.isWorthRepairing(WORD, now)) {
        return (now - start) / MS;
      }
    }
    return -1;
  }

  @Test
  void aHeavyLossIsStripedAtItsSecondProbe() {
    assertThat(millisUntilWorthy(1)).isEqualTo(4);
  }

  @Test
  void aFewCalmSamplesInARowChangeNoClassOfTheJdk() {
    for (int probe = 0; probe < 4; probe++) {
      now += MS;
      losses.observe(WORD, 4 * MS, now);
    }

    assertThat(losses.losesEnough(WORD, now)).isTrue();
    assertThat(losses.justifiesArming(WORD, now)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, 20", "0.1, 200", "0.02, 1700"})
  void aLossThatLastsJustifiesArming(double coresLost, long withinMillis) {
    while (now < withinMillis * MS) {
      now += 2 * MS;
      losses.observe(WORD, coresLost * 2 * MS, now);
    }

    assertThat(losses.justifiesArming(WORD, now)).isTrue();
  }

  @Test
  void aMarginalLossHasToLast() {
    assertThat(millisUntilWorthy(0.02)).isBetween(100L, 200L);
  }

  @Test
  void aWordThatSharesTheSamplesWithManyOthersIsStripedAtItsThirdProbe() {
    List<Boolean> worthy = new ArrayList<>();
    for (int probe = 0; probe < 3; probe++) {
      now += 400 * MS;
      losses.observe(WORD, 0.1 * 400 * MS, now);
      worthy.add(losses.isWorthRepairing(WORD, now));
    }

    assertThat(worthy).containsExactly(false, false, true);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.005})
  void aLossUnderAHundredthOfACoreIsNeverStriped(double coresLost) {
    assertThat(millisUntilWorthy(coresLost)).isEqualTo(-1);
  }

  @Test
  void eachQuickFailureDoublesTheWaitUpToHalfAMinute() {
    List<Long> waits = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      losses.backOff(WORD, now, MS);
      waits.add(millisUntilWorthy(1));
    }
    assertThat(waits).startsWith(100L, 300L, 700L, 1500L).endsWith(30_000L, 30_000L);
  }

  @Test
  void stripesThatLastedResetTheWait() {
    losses.backOff(WORD, now, MS);
    losses.backOff(WORD, now, MS);
    losses.backOff(WORD, now, 5000 * MS);

    assertThat(millisUntilWorthy(1)).isEqualTo(100);
  }

  @Test
  void aSiteIsHeldBackOnlyIfMostOfItsStripesAreWasted() {
    for (int i = 0; i < 100; i++) {
      losses.judge(WORD, i % 2 == 0, now);
    }
    assertThat(losses.isHeldBack(WORD, now)).isFalse();

    for (int i = 0; i < 8; i++) {
      losses.judge(WORD, false, now);
    }
    assertThat(losses.isHeldBack(WORD, now)).isTrue();
  }
}
