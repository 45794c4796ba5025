package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedWordsTest {
  private static final long MILLISECOND = 1_000_000;

  private final SharedWords words = new SharedWords();
  private long now;
  private boolean shared;

  /**
   * One thread writes word 7 for so long, at so many writes a second, with a tick each 250
   * microseconds.
   */
  private void turn(long thread, int millis, double rate) {
    for (int tick = 0; tick < 4 * millis; tick++) {
      now += MILLISECOND / 4;
      shared = words.enter(7, thread, rate / 4000, now) != null;
    }
  }

  private boolean isSharedAfterTurns(int threads, int turns, int millis, double rate) {
    for (int turn = 0; turn < turns; turn++) {
      turn(1 + turn % threads, millis, rate);
    }
    return shared;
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

  @Test
  void aWordThatGoesFromOneJobToTheNextSoonStopsHoldingTheWindowOpen() {
    SharedWords.Entry entry = new SharedWords.Entry().assign(7, now);
    assertThat(entry.mayBeBurstOf(1, now)).as("a word's first tick").isFalse();
    entry.hit();

    assertThat(LongStream.of(1, 1, 2, 3, 4).mapToObj(thread -> heavyTick(entry, thread, 200)))
        .containsExactly(true, false, true, false, false);
    assertThat(heavyTick(entry, 5, 10)).as("a thread that joins the last one").isTrue();
  }

  private boolean heavyTick(SharedWords.Entry entry, long thread, int millisLater) {
    now += millisLater * MILLISECOND;
    boolean holds = entry.mayBeBurstOf(thread, now);
    entry.enter(thread, 1e5, now);
    return holds;
  }

  @Test
  void aStreamOfPassingWordsDoesNotDisplaceABusyOne() {
    for (int tick = 0; tick < 400; tick++) {
      for (int other = 0; other < 30; other++) {
        words.enter(1000 + 30L * tick + other, 1, 100, now);
      }
      now += MILLISECOND;
      shared = words.enter(7, 1 + tick % 2, 100, now) != null;
    }

    assertThat(shared).isTrue();
  }
}
