package dev.uncontend.profile.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlapTest {
  private static final long INTERVAL = 100_000_000;

  private final Overlap overlap = new Overlap(0);

  private void tenIntervals(Set<Long> runnable, boolean carriers) {
    for (int i = 0; i < 10; i++) {
      overlap.endInterval((i + 1) * INTERVAL, runnable, carriers);
    }
  }

  /** Writes in the middle of each of these intervals. */
  private void write(long thread, boolean virtual, int first, int last) {
    for (int i = first; i <= last; i++) {
      overlap.addWrite(thread, virtual, i * INTERVAL + INTERVAL / 2, false);
    }
  }

  @Test
  void aRunnableThreadThatWritesOnceIsNoSecondWriter() {
    tenIntervals(Set.of(1L, 2L), false);
    write(1, false, 0, 9);
    write(2, false, 3, 3);

    assertThat(overlap.nanos()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheTimeInWhichBothWroteCounts(boolean virtual) {
    tenIntervals(virtual ? Set.of() : Set.of(1L, 2L), virtual);
    write(1, virtual, 0, 6);
    write(2, virtual, 4, 9);

    assertThat(overlap.nanos()).isEqualTo(2 * INTERVAL);
  }

  @Test
  void writersThatTakeTurnsOnOneCoreDoNotCount() {
    tenIntervals(Set.of(), false);
    write(1, false, 0, 9);
    write(2, false, 0, 9);

    assertThat(overlap.nanos()).isZero();
  }

  @Test
  void aFightCountsItsIntervalOnceWhetherThatHasEndedOrNot() {
    tenIntervals(Set.of(), false);
    overlap.addWrite(1, false, 5, true);
    overlap.addWrite(1, false, 6, true);
    overlap.addWrite(1, false, 10 * INTERVAL + 1, true);
    overlap.endInterval(11 * INTERVAL, Set.of(), false);

    assertThat(overlap.nanos()).isEqualTo(2 * INTERVAL);
  }
}
