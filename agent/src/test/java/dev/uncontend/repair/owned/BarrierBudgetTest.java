package dev.uncontend.repair.owned;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BarrierBudgetTest {
  private static final long MS = 1_000_000;

  private final BarrierBudget budget = new BarrierBudget(false, 0);

  @ParameterizedTest
  @ValueSource(longs = {20_000, 500_000, 4_000_000, 100_000_000})
  void aBarrierAtEveryChanceStaysUnderATenthOfAPercent(long barrierNanos) {
    long spent = 0;
    long end = 3_600_000 * MS;
    for (long now = 0; now < end; now += 10 * MS) {
      budget.update(spent, now);
      spent += budget.allowsOwnedCells(now) ? barrierNanos : 0;
    }
    assertThat((double) spent / end).isBetween(0.0007, 0.001);
  }

  @Test
  void noCellsAreOfferedWhileAScrapeGoesOn() {
    budget.scraped(100 * MS);
    budget.scraped(110 * MS);

    assertThat(budget.allowsOwnedCells(120 * MS)).isFalse();
    assertThat(budget.allowsOwnedCells(130 * MS)).isTrue();
  }
}
