package dev.uncontend.adders;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnedStripingTest {
  private final StripedLongAdder adder = new StripedLongAdder(2);

  @Test
  void aThreadThatKeepsAddingGetsACell() {
    long adds = 0;
    while (adder.ownCell() == null && adds < 100_000_000) {
      adder.increment();
      adds++;
    }
    assertThat(adder.ownCell()).isNotNull();
    assertThat(adder.sum()).isEqualTo(adds);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "-1, -1", "1, -1", "4096, 4096", "1500, 37"})
  void addsToASharedCellEndAWindowAboutEvery4096Times(long even, long odd) {
    long[] cell = SharedCell.create(1);
    long value = 1;
    int windows = 0;
    for (int i = 0; i < 100 * OwnedStriping.WINDOW; i++) {
      long x = i % 2 == 0 ? even : odd;
      value += x;
      windows += SharedCell.countAdd(cell, x > 0, value, OwnedStriping.WINDOW) ? 1 : 0;
    }
    assertThat(windows).isBetween(50, 150);
  }

  @Test
  void aThreadThatKeepsAddingToSharedCellsGetsOneOfItsOwn() {
    StripedDoubleAdder doubles = new StripedDoubleAdder();
    doubles.leaveBase();
    long adds = 0;
    while (doubles.ownCell() == null && adds < 100_000_000) {
      doubles.add(1);
      adds++;
    }
    assertThat(doubles.ownCell()).isNotNull();
    assertThat(doubles.longValue()).isEqualTo(adds);
  }

  @Test
  void onlyAWindowThatFillsQuicklyEarnsACell() {
    adder.leaveBase();
    for (int second = 1; second <= 100; second++) {
      adder.endWindow(SECONDS.toNanos(second));
    }
    assertThat(adder.ownCell()).isNull();

    adder.endWindow(SECONDS.toNanos(100) + MILLISECONDS.toNanos(10));
    assertThat(adder.ownCell()).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({"2, 64", "32, 128"})
  void liveThreadsFillTheCellsAndFinishedOnesGiveThemUp(int cores, int capacity) {
    StripedLongAdder sized = new StripedLongAdder(cores);
    for (int wave = 1; wave <= 3; wave++) {
      AtomicInteger owners = new AtomicInteger();
      Phaser allHaveAsked = new Phaser(150);
      Threads.run(
          150,
          () -> {
            owners.addAndGet(sized.claimCell() ? 1 : 0);
            sized.add(2);
            allHaveAsked.arriveAndAwaitAdvance();
          });
      assertThat(owners).hasValue(capacity);
      assertThat(sized.sum()).isEqualTo(300L * wave);
    }
  }

  @Test
  void aLongResetLeavesTheOwnerItsCell() {
    adder.claimCell();
    adder.add(Long.MAX_VALUE);
    adder.reset();
    adder.increment();
    adder.increment();
    adder.decrement();
    assertThat(adder.ownCell()).isNotNull();
    assertThat(adder.sum()).isOne();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e20, Double.NaN, Double.NEGATIVE_INFINITY})
  void aDoubleResetLeavesNoTraceOfTheOldSum(double old) {
    StripedDoubleAdder doubles = new StripedDoubleAdder();
    doubles.claimCell();
    doubles.add(old);
    doubles.reset();
    Threads.run(1, doubles::claimCell);
    doubles.add(1);
    assertThat(doubles.sum()).isEqualTo(1);
  }

  @Test
  void aDoubleAddThatLandsAfterTheResetItRacedWithStillCounts() {
    StripedDoubleAdder doubles = new StripedDoubleAdder();
    doubles.claimCell();
    doubles.add(5);
    OwnedCell foundBeforeTheReset = doubles.ownCell();
    assertThat(doubles.sumThenReset()).isEqualTo(5);

    foundBeforeTheReset.total = Double.doubleToRawLongBits(5 + 2);
    assertThat(doubles.sum()).isEqualTo(2);
    doubles.claimCell();
    assertThat(doubles.sumThenReset()).isEqualTo(2);
    assertThat(doubles.sum()).isZero();
  }
}
