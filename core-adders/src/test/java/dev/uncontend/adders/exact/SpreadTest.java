package dev.uncontend.adders.exact;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadTest {
  private final long[] salts = Spread.newSalts();

  @Test
  void aMoveChangesOneThreadsIndexAndNotItsNeighbours() {
    int mover = Spread.index(salts, 7);
    int neighbour = Spread.index(salts, 8);
    Spread.move(salts, 7);
    assertThat(Spread.index(salts, 7)).isNotEqualTo(mover).isNotNegative();
    assertThat(Spread.index(salts, 8)).isEqualTo(neighbour);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 256, 1_000_000, -1})
  void twoThreadsThatShareASaltMeetNoMoreOftenThanByChance(long id) {
    int meetings = 0;
    for (int move = 0; move < 1000; move++) {
      meetings += Spread.index(salts, id) % 4 == Spread.index(salts, id + 256) % 4 ? 1 : 0;
      Spread.move(salts, id);
    }
    assertThat(meetings).isBetween(200, 300);
  }
}
