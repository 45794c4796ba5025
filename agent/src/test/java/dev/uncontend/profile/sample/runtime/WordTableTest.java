package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WordTableTest {
  private final WordTable table = new WordTable();
  private long now;
  private long passing = 1000;

  private void letWordsPass(int count) {
    for (int i = 0; i < count; i++) {
      now += 300;
      table.find(passing++, false, now);
    }
  }

  @Test
  void aWordsFailuresAreTrackedApartFromItsWrites() {
    assertThat(table.find(7, false, 0))
        .isSameAs(table.find(7, false, 1))
        .isNotSameAs(table.find(7, true, 2));
  }

  @Test
  void aStreamOfPassingWordsDoesNotDisplaceABusyOne() {
    TrackedWord busy = table.find(7, false, now);
    for (int tick = 0; tick < 400; tick++) {
      assertThat(table.find(7, false, now)).isSameAs(busy);
      letWordsPass(30);
    }
  }

  @Test
  void aWordIsForgottenOnlyOnceItsCountHasBeenReported() {
    TrackedWord word = table.find(7, false, now);
    word.add(5);
    letWordsPass(100_000);
    assertThat(table.words).contains(word);

    assertThat(word.takeUnreported()).isEqualTo(5);
    letWordsPass(100_000);
    assertThat(table.words).doesNotContain(word);
  }
}
