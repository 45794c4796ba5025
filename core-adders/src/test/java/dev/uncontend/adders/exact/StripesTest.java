package dev.uncontend.adders.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StripesTest {
  private final RecordingStripes stripes = new RecordingStripes(2);

  @Test
  void aSettleFoldsAllCellsWithOneAdd() {
    Stripes.warmUp();
    for (long thread = 1; thread <= 100; thread++) {
      stripes.add(-thread, thread);
    }
    assertThat(stripes.field).isZero();

    assertThat(stripes.get()).isEqualTo(-5050);
    assertThat(stripes.folds).isOne();
    assertThat(stripes.adds()).isEqualTo(100);
    assertThat(stripes.settles()).isOne();
    assertThat(stripes.longestSettleNanos()).isPositive();
  }

  @Test
  void readsOfCleanStripesFoldNothingAndNeverDrop() {
    for (int i = 0; i < 1000; i++) {
      stripes.settle();
    }
    assertThat(stripes.folds).isZero();
    assertThat(stripes.isDropped()).isFalse();
  }

  @Test
  void aCellThatRunsOutOfCountIsSettledAndStaysStriped() {
    stripes.increment(1_200_000);
    assertThat(stripes.get()).isEqualTo(1_200_000);
    assertThat(stripes.adds()).isEqualTo(1_200_000);
    assertThat(stripes.settles()).isEqualTo(5);
    assertThat(stripes.isDropped()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(longs = {(1L << 23) - 1, -(1L << 23), 1L << 23})
  void theLargestQuickAddsFitOnTopOfTheLargestValue(long delta) {
    long start = delta > 0 ? (1L << 42) - 1 : -(1L << 42);
    stripes.add(start);
    for (int i = 0; i < 600_000; i++) {
      stripes.add(delta);
    }
    assertThat(stripes.get()).isEqualTo(start + 600_000 * delta);
  }

  @Test
  void threadsThatShareACellMoveApart() {
    long[] threads = {1001, 1002, 1003};
    for (int turn = 0; turn < 300; turn++) {
      for (int i = 0; i < 300; i++) {
        stripes.add(1, threads[turn % 3]);
      }
    }
    stripes.sweep();
    for (long thread : threads) {
      stripes.add(1, thread);
    }
    assertThat(stripes.sweep()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MIN_VALUE, Long.MAX_VALUE, 1L << 42, (1L << 42) - 1, -(1L << 42)})
  void constantOverflowLosesNothingAndDrops(long delta) {
    for (int i = 0; i < 101; i++) {
      stripes.add(delta);
    }
    assertThat(stripes.wasDroppedForCost()).isTrue();
    assertThat(stripes.overflows()).isPositive();
    assertThat(stripes.reads()).isZero();
    assertThat(stripes.get()).isEqualTo(101 * delta);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 64})
  void frequentReadsDropWithinThreeDozenSettles(int addsPerRead) {
    for (int read = 1; read <= 36; read++) {
      stripes.increment(addsPerRead);
      assertThat(stripes.get()).isEqualTo((long) read * addsPerRead);
    }
    assertThat(stripes.wasDroppedForCost()).isTrue();
    assertThat(stripes.inTable).isFalse();
  }

  @Test
  void theBreakEvenGrowsWithTheCellCount() {
    RecordingStripes wide = new RecordingStripes(64);
    for (int read = 0; read < 200; read++) {
      stripes.increment(256);
      stripes.settle();
      wide.increment(256);
      wide.settle();
    }
    assertThat(stripes.isDropped()).isFalse();
    assertThat(wide.isDropped()).isTrue();
  }

  @Test
  void shortBurstsOfReadsDoNotDrop() {
    for (int read = 0; read < 200; read++) {
      stripes.increment(read % 10 == 0 ? 4096 : 1);
      stripes.settle();
    }
    assertThat(stripes.isDropped()).isFalse();
  }

  @Test
  void aSubclassCanKeepItsStripesUnderReads() {
    RecordingStripes forced =
        new RecordingStripes(2) {
          @Override
          protected boolean dropsForReads() {
            return false;
          }
        };
    for (int read = 0; read < 200; read++) {
      forced.add(1);
      forced.settle();
    }
    assertThat(forced.isDropped()).isFalse();
  }

  @Test
  void aSweepCountsTheCellsWrittenSinceTheLastAndIsNoRead() {
    for (int i = 0; i < 200; i++) {
      stripes.add(0);
      assertThat(stripes.sweep()).isOne();
    }
    assertThat(stripes.sweep()).isZero();
    for (long thread = 1; thread <= 200; thread++) {
      stripes.add(1, thread);
    }
    stripes.settle();
    assertThat(stripes.sweep()).isEqualTo(4);
    assertThat(stripes.isDropped()).isFalse();
  }

  @Test
  void aDropFoldsLeavesTheTableAndPassesAddsOn() {
    stripes.add(7);
    stripes.drop();
    assertThat(stripes.field).isEqualTo(7);
    assertThat(stripes.inTable).isFalse();
    stripes.add(1);
    assertThat(stripes.field).isEqualTo(8);
    assertThat(stripes.wasDroppedForCost()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theNextSettleCompletesAnAbandonedOne(boolean drop) {
    RecordingStripes failsOnce = new FailsOnce();
    failsOnce.add(5);
    assertThatThrownBy(drop ? failsOnce::drop : failsOnce::settle)
        .isInstanceOf(StackOverflowError.class);
    assertThat(failsOnce.inTable).isTrue();

    assertThat(failsOnce.get()).isEqualTo(5);
    assertThat(failsOnce.adds()).isOne();
    assertThat(failsOnce.inTable).isEqualTo(!drop);
  }

  @Test
  void anAddThatIsTurnedAwayDuringADropWaitsForTheFold() {
    RecordingStripes failsOnce = new FailsOnce();
    failsOnce.add(5);
    assertThatThrownBy(failsOnce::drop).isInstanceOf(StackOverflowError.class);

    failsOnce.add(2);
    assertThat(failsOnce.field).isEqualTo(7);
  }

  /** Abandons its first settle just before the fold. */
  private static final class FailsOnce extends RecordingStripes {
    private boolean failed;

    FailsOnce() {
      super(2);
    }

    @Override
    protected void rawAdd(long sum) {
      if (!failed) {
        failed = true;
        throw new StackOverflowError();
      }
      super.rawAdd(sum);
    }
  }
}
