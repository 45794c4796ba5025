package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
  private static final long MILLISECOND = 1_000_000;

  private final Writers writers = new Writers(0);
  private long now;

  /**
   * One thread writes the word for so long, at so many writes a second, with a tick each 250
   * microseconds.
   */
  private void turn(long thread, int millis, double rate) {
    for (int tick = 0; tick < 4 * millis; tick++) {
      now += MILLISECOND / 4;
      writers.record(thread, rate / 4000, now);
    }
  }

  private boolean isSharedAfterTurns(int threads, int turns, int millis, double rate) {
    for (int turn = 0; turn < turns; turn++) {
      turn(1 + turn % threads, millis, rate);
    }
    return writers.isShared;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 50})
  void threadsThatTakeTimeSlicesShareAWord(int threads) {
    assertThat(isSharedAfterTurns(threads, 2 * threads, 3, 1e8)).isTrue();
  }

  @Test
  void aWordThatIsHandedOnIsNotShared() {
    assertThat(isSharedAfterTurns(8, 8, 20, 1e8)).isFalse();
  }

  @Test
  void longPhasesOnAlternatingThreadsAreNotSharing() {
    assertThat(isSharedAfterTurns(2, 20, 200, 1e8)).isFalse();
  }

  @Test
  void eachThreadMustReachTheRate() {
    // Each thread runs half of the time.
    assertThat(isSharedAfterTurns(2, 2000, 3, 2 * 8_000)).isFalse();
    assertThat(isSharedAfterTurns(2, 2000, 3, 2 * 12_000)).isTrue();
  }
}
