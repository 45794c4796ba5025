package dev.uncontend.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostModelTest {
  private static final double SECOND = 1e9;
  private static final double TRANSFER_NANOS = 50;
  private static final double MOST_TRANSFERS = SECOND / TRANSFER_NANOS;

  private final CostModel model = new CostModel(TRANSFER_NANOS);

  /** A second in which every operation moves a line. */
  private static Traffic transfers(double count, int lines, int threads) {
    return new Traffic(SECOND, count, count, lines, threads);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 16, 64})
  void aQuietLineCostsItsTransfersAndNoWaiting(int writers) {
    Traffic traffic = transfers(100_000, 1, writers);
    assertThat(model.lostNanos(traffic)).isCloseTo(100_000 * TRANSFER_NANOS, withinPercentage(1));
    assertThat(model.isSaturated(traffic)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 16, 64})
  void aSaturatedLineStallsEveryWriterButNoMoreThanTheirTime(int writers) {
    Traffic traffic = transfers(MOST_TRANSFERS, 1, writers);
    assertThat(model.isSaturated(traffic)).isTrue();
    assertThat(model.lostNanos(traffic)).isBetween(0.9 * writers * SECOND, writers * SECOND);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 16, 64})
  void handoffsNeverTakeLongerThanTheWallTime(int writers) {
    Traffic traffic = transfers(5 * MOST_TRANSFERS, 1, writers);
    assertThat(traffic.transfers * model.feasibleShare(traffic))
        .isCloseTo(MOST_TRANSFERS, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 16, 64})
  void waitingGrowsFasterThanTraffic(int writers) {
    assertThat(model.lostNanos(transfers(0.8 * MOST_TRANSFERS, 1, writers)))
        .isGreaterThan(2.5 * model.lostNanos(transfers(0.4 * MOST_TRANSFERS, 1, writers)));
  }

  @Test
  void trafficThatIsSpreadOverManyInstancesSaturatesNone() {
    Traffic traffic = transfers(MOST_TRANSFERS, 100, 64);
    assertThat(model.isSaturated(traffic)).isFalse();
    assertThat(model.lostNanos(traffic)).isCloseTo(SECOND, withinPercentage(2));
  }

  @Test
  void oneCoreLosesNothing() {
    assertThat(model.lostNanos(transfers(MOST_TRANSFERS, 1, 1))).isZero();
  }

  @Test
  void aPredictedSavingLeavesOutWhatProfilingAndRedirectsCost() {
    assertThat(CostModel.predictedSaving(1100, 100)).isCloseTo(700, withinPercentage(0.1));
    assertThat(CostModel.predictedSaving(1100, 1e6)).isEqualTo(275);
    assertThat(CostModel.predictedSaving(0, 100)).isZero();
  }
}
