package dev.uncontend.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Obstacle.Kind;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BackOffTest {
  private final BackOff backOff =
      new BackOff(Candidate.MIN_BACK_OFF_NANOS, Candidate.MAX_BACK_OFF_NANOS);
  private long now = Long.MAX_VALUE - 1000;

  /**
   * Drops stripes that have lasted so long, and returns the milliseconds until they may be made
   * again.
   */
  private long waitAfter(long stripedMillis) {
    backOff.begin(Kind.READ_TOO_OFTEN, stripedMillis * 1_000_000, now);
    long millis = 0;
    for (; backOff.reasonAt(now) == Kind.READ_TOO_OFTEN; millis++) {
      now += 1_000_000;
    }
    return millis;
  }

  @Test
  void aWordThatNeverFailedNeedNotWait() {
    assertThat(backOff.reasonAt(-1)).isEqualTo(Kind.NONE);
  }

  @Test
  void theWaitDoublesUpToHalfAMinute() {
    assertThat(LongStream.range(0, 11).map(attempt -> waitAfter(20)))
        .containsExactly(
            100L, 200L, 400L, 800L, 1600L, 3200L, 6400L, 12_800L, 25_600L, 30_000L, 30_000L);
  }

  @Test
  void stripesThatLastedStartItAfresh() {
    waitAfter(20);
    waitAfter(20);

    assertThat(waitAfter(5000)).isEqualTo(100);
  }
}
