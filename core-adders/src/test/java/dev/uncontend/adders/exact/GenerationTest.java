package dev.uncontend.adders.exact;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenerationTest {
  private static final int CELL = Generation.position(0);

  private final long[] generation = Generation.create(2);

  @Test
  void aRepeatedSealIgnoresLateAdds() {
    Generation.addQuickly(generation, CELL, -5);
    Generation.seal(generation, CELL);
    for (int i = 0; i < 1 << 21; i++) {
      assertThat(Generation.isSealed(Generation.addQuickly(generation, CELL, 1 << 22))).isTrue();
    }
    long word = Generation.seal(generation, CELL);

    assertThat(Generation.value(word)).isEqualTo(-5);
    assertThat(Generation.adds(word)).isOne();
  }

  @ParameterizedTest
  @ValueSource(longs = {(1L << 23) - 1, -(1L << 23)})
  void aFullCellHasRoomForTheAddsInFlight(long delta) {
    long start = delta > 0 ? (1L << 42) - 1 : -(1L << 42);
    Generation.markDirty(generation);
    assertThat(Generation.hasRoom(0, start)).isTrue();
    assertThat(Generation.takesQuickly(generation, delta)).isTrue();
    generation[CELL] = Generation.plus(0, start);
    int quickAdds = (1 << 19) - 2;
    for (int i = 0; i < quickAdds; i++) {
      Generation.addQuickly(generation, CELL, delta);
    }
    long word = Generation.seal(generation, CELL);

    assertThat(Generation.value(word)).isEqualTo(start + quickAdds * delta);
    assertThat(Generation.adds(word)).isEqualTo(1 + quickAdds);
  }
}
