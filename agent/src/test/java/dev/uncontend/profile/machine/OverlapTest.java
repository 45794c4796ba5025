package dev.uncontend.profile.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlapTest {
  private static final long WINDOW = 100_000_000;

  private final Overlap overlap = new Overlap();

  private void tenWindows(Set<Long> runnable, boolean carriers) {
    for (int i = 0; i < 10; i++) {
      overlap.endWindow(i * WINDOW, (i + 1) * WINDOW, runnable, carriers);
    }
  }

  /** Writes in the middle of each of these windows. */
  private void write(long thread, boolean virtual, int first, int last) {
    for (int i = first; i <= last; i++) {
      overlap.sawWrite(thread, virtual, i * WINDOW + WINDOW / 2, false);
    }
  }

  @Test
  void aRunnableThreadThatWritesOnceIsNoSecondWriter() {
    tenWindows(Set.of(1L, 2L), false);
    write(1, false, 0, 9);
    write(2, false, 3, 3);

    assertThat(overlap.nanos()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheTimeInWhichBothWroteCounts(boolean virtual) {
    tenWindows(virtual ? Set.of() : Set.of(1L, 2L), virtual);
    write(1, virtual, 0, 6);
    write(2, virtual, 4, 9);

    assertThat(overlap.nanos()).isEqualTo(2 * WINDOW);
  }

  @Test
  void writersThatTakeTurnsOnOneCoreDoNotCount() {
    tenWindows(Set.of(), false);
    write(1, false, 0, 9);
    write(2, false, 0, 9);

    assertThat(overlap.nanos()).isZero();
  }

  @Test
  void aFightCountsItsWindowOnceWhetherThatHasEndedOrNot() {
    tenWindows(Set.of(), false);
    overlap.sawWrite(1, false, 5, true);
    overlap.sawWrite(1, false, 6, true);
    overlap.sawWrite(1, false, 10 * WINDOW + 1, true);
    overlap.endWindow(10 * WINDOW, 11 * WINDOW, Set.of(), false);

    assertThat(overlap.nanos()).isEqualTo(2 * WINDOW);
  }
}
