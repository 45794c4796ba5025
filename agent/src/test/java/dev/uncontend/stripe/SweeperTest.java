package dev.uncontend.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.runtime.stripe.Workbench;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives real counters from one thread, under a clock that the test moves. */
class SweeperTest {
  private static final long MS = 1_000_000;
  private static final int ROUNDS_PER_SECOND = 100;

  private final Journal journal = new Journal();
  private final StripingLog total = new StripingLog();
  private final AtomicLong atomic = new AtomicLong();
  private Workbench bench;
  private Sweeper sweeper;
  private ForcedPace pace;
  private long now;
  private long added;

  private void start(boolean forced, boolean owned) {
    bench = new Workbench(2, forced);
    pace = forced ? new ForcedPace(now) : null;
    sweeper = new Sweeper(bench.table, bench.ownership, new Candidates(), journal, pace, 2, now);
    if (owned) {
      sweeper.allowOwnedCells(bench);
    }
    bench.inflate(atomic);
  }

  /** In each round, each of so many threads adds a thousand times. */
  private void rounds(int count, int threads) {
    for (int round = 0; round < count; round++) {
      for (int i = 0; i < 1000 * threads; i++) {
        bench.add(atomic, 1, 1 + i % threads);
        added++;
      }
      now += 10 * MS;
      sweeper.sweep(now, false);
      journal.takeEntries().values().forEach(total::add);
    }
  }

  @Test
  void sharedCellsAreFoldedAndBookedInEveryRound() {
    start(false, false);
    rounds(3, 8);

    assertThat(atomic).hasValue(added);
    assertThat(total.figures.operations).isEqualTo(added);
    assertThat(total.sharedAdds).isEqualTo(added);
    assertThat(total.figures.ownedOperations).isZero();
  }

  @Test
  void anUnreadCounterGetsOwnedCellsThatAreFoldedOnceASecond() {
    start(false, true);
    long mostBehind = 0;
    for (int round = 0; round < 5 * ROUNDS_PER_SECOND; round++) {
      rounds(1, 2);
      mostBehind = Math.max(mostBehind, added - atomic.get());
    }

    assertThat(mostBehind / 2000).as("rounds behind").isBetween(90L, 99L);
    assertThat(bench.ownership.barriers()).isEqualTo(5);
    assertThat(total.figures.barriers).isZero();
    assertThat(total.figures.operations).isEqualTo(added);
    assertThat(total.figures.ownedOperations).isEqualTo(added - 2 * 2000);
  }

  @Test
  void aCounterReadOnceASecondKeepsItsOwnedCells() {
    start(false, true);
    for (int second = 0; second < 10; second++) {
      rounds(ROUNDS_PER_SECOND, 2);
      assertThat(bench.get(atomic)).isEqualTo(added);
    }

    assertThat(total.figures.ownedOperations).isGreaterThan(added * 9 / 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 10, 20})
  void aCounterReadMoreOftenSoonStopsCausingBarriers(int roundsBetweenReads) {
    start(false, true);
    for (int read = 0; read < 50; read++) {
      rounds(roundsBetweenReads, 8);
      addAndRead(1);
    }

    assertThat(bench.ownership.barriers()).isLessThanOrEqualTo(3);
    assertThat(bench.counterOf(atomic)).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({"0, idle", "1, contention ended"})
  void stripesThatAreNoLongerNeededLeaveTheTable(int threads, String reason) {
    start(false, true);
    rounds(10, 2);
    rounds(3 * ROUNDS_PER_SECOND, threads);

    assertThat(bench.table.counters()).isEmpty();
    assertThat(total.figures.drops).isEqualTo(Map.of(reason, 1L));
    assertThat(atomic).hasValue(added);
  }

  @Test
  void aDropForReadsIsBookedAsSuch() {
    start(false, false);
    addAndRead(100);
    rounds(1, 0);

    assertThat(total.figures.drops).isEqualTo(Map.of("reads dominated", 1L));
    assertThat(bench.table.counters()).isEmpty();
  }

  @Test
  void forceKeepsStripesThroughManyReadsButRestsFromAFlood() {
    start(true, false);
    addAndRead(1000);
    rounds(2, 0);
    assertThat(total.figures.drops).isEmpty();

    addAndRead(5000);
    rounds(2, 0);
    assertThat(total.figures.drops).isEqualTo(Map.of("reads dominated", 1L));
    assertThat(pace.isResting(now)).isTrue();
    assertThat(pace.isResting(now + 90 * MS)).isFalse();
  }

  @Test
  void forceEvictsAnIdleCounterFromAFullTableAndNeverABusyOne() {
    start(true, false);
    bench.inflate(new AtomicLong());
    rounds(15, 1);

    assertThat(bench.table.counters()).containsExactly(bench.counterOf(atomic));
    assertThat(total.figures.drops).isEqualTo(Map.of("evicted at the cap", 1L));
    assertThat(total.figures.capReached).isTrue();
  }

  private void addAndRead(int times) {
    for (int i = 0; i < times; i++) {
      bench.add(atomic, 1, 1);
      assertThat(bench.get(atomic)).isEqualTo(++added);
    }
  }

  @Test
  void stripesThatNobodyUsesGoAfterATenthOfASecond() {
    start(false, true);
    rounds(13, 0);

    assertThat(bench.table.counters()).isEmpty();
  }
}
