package dev.uncontend.repair.stripe;

import static dev.uncontend.repair.stripe.SweptBench.MS;
import static dev.uncontend.repair.stripe.SweptBench.ROUNDS_PER_SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.repair.stripe.runtime.Workbench;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweeperTest {
  private Workbench bench;
  private SweptBench run;

  private void start(boolean forced) {
    bench = new Workbench(2, forced);
    run = new SweptBench(bench, forced);
  }

  @Test
  void sharedCellsAreFoldedAndBookedInEveryRound() {
    start(false);
    run.rounds(3, 8);

    assertThat(run.atomic).hasValue(run.added);
    assertThat(run.total.figures.operations).isEqualTo(run.added);
    assertThat(run.total.sharedAdds).isEqualTo(run.added);
  }

  @ParameterizedTest
  @CsvSource({"0, idle", "1, contention ended"})
  void stripesThatAreNoLongerNeededLeaveTheTable(int threads, String reason) {
    start(false);
    run.rounds(10, 2);
    run.rounds(3 * ROUNDS_PER_SECOND, threads);

    assertThat(bench.table.counters()).isEmpty();
    assertThat(run.total.figures.drops).isEqualTo(Map.of(reason, 1L));
    assertThat(run.atomic).hasValue(run.added);
  }

  @Test
  void aDropForReadsIsBookedAsSuch() {
    start(false);
    run.addAndRead(100);
    run.rounds(1, 0);

    assertThat(run.total.figures.drops).isEqualTo(Map.of("reads dominated", 1L));
    assertThat(bench.table.counters()).isEmpty();
  }

  @Test
  void forceKeepsStripesThroughManyReadsButRestsFromAFlood() {
    start(true);
    run.addAndRead(1000);
    run.rounds(2, 0);
    assertThat(run.total.figures.drops).isEmpty();

    run.addAndRead(5000);
    run.rounds(2, 0);
    assertThat(run.total.figures.drops).isEqualTo(Map.of("reads dominated", 1L));
    assertThat(run.throttle.isResting(run.now)).isTrue();
    assertThat(run.throttle.isResting(run.now + 90 * MS)).isFalse();
  }

  @Test
  void forceEvictsAnIdleCounterFromAFullTableAndNeverABusyOne() {
    start(true);
    bench.inflate(new AtomicLong());
    run.rounds(15, 1);

    assertThat(bench.table.counters()).containsExactly(bench.counterOf(run.atomic));
    assertThat(run.total.figures.drops).isEqualTo(Map.of("evicted at the cap", 1L));
    assertThat(run.total.figures.capReached).isTrue();
  }

  @Test
  void stripesThatNobodyUsesGoAfterATenthOfASecond() {
    start(false);
    run.rounds(13, 0);

    assertThat(bench.table.counters()).isEmpty();
  }
}
