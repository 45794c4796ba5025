package dev.uncontend.repair.owned;

import static dev.uncontend.repair.stripe.SweptBench.ROUNDS_PER_SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.repair.owned.runtime.OwnedWorkbench;
import dev.uncontend.repair.stripe.SweptBench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellOffersTest {
  private final OwnedWorkbench bench = new OwnedWorkbench(2, false);
  private final SweptBench run = new SweptBench(bench, false, offers());

  /** Has the counter start with shared cells. */
  private CellOffers offers() {
    CellOffers offers = new CellOffers(bench.ownership, bench.tier, false, 0);
    bench.tier.offersAtOnce = false;
    return offers;
  }

  @Test
  void anUnreadCounterGetsOwnedCellsThatAreFoldedOnceASecond() {

    long mostBehind = 0;
    for (int round = 0; round < 5 * ROUNDS_PER_SECOND; round++) {
      run.rounds(1, 2);
      mostBehind = Math.max(mostBehind, run.added - run.atomic.get());
    }

    assertThat(mostBehind / 2000).as("rounds behind").isBetween(90L, 99L);
    assertThat(bench.ownership.barriers()).isEqualTo(5);
    assertThat(run.total.figures.barriers).isZero();
    assertThat(run.total.figures.operations).isEqualTo(run.added);
    assertThat(run.total.figures.ownedOperations).isEqualTo(run.added - 2 * 2000);
  }

  @Test
  void aCounterReadOnceASecondKeepsItsOwnedCells() {

    for (int second = 0; second < 10; second++) {
      run.rounds(ROUNDS_PER_SECOND, 2);
      assertThat(bench.get(run.atomic)).isEqualTo(run.added);
    }

    assertThat(run.total.figures.ownedOperations).isGreaterThan(run.added * 9 / 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 10, 20})
  void aCounterReadMoreOftenSoonStopsCausingBarriers(int roundsBetweenReads) {

    for (int read = 0; read < 50; read++) {
      run.rounds(roundsBetweenReads, 8);
      run.addAndRead(1);
    }

    assertThat(bench.ownership.barriers()).isLessThanOrEqualTo(3);
    assertThat(bench.counterOf(run.atomic)).isNotNull();
  }

  @Test
  void anIdleCounterIsDroppedWithItsOwnedCellsFolded() {
    run.rounds(10, 2);
    run.rounds(3 * ROUNDS_PER_SECOND, 0);

    assertThat(bench.table.counters()).isEmpty();
    assertThat(run.atomic).hasValue(run.added);
    assertThat(run.total.figures.barriers).isZero();
  }
}
