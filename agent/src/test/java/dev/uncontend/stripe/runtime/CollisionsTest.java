package dev.uncontend.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.runtime.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CollisionsTest {
  private final AtomicLong hot = new AtomicLong();
  private final AtomicLong mild = new AtomicLong();

  @BeforeEach
  void listen() {
    Sightings.clear();
    Collisions.setListening(true);
  }

  @AfterEach
  void stop() {
    Collisions.setListening(false);
    drained();
  }

  private static void collide(AtomicLong atomic, int times) {
    for (int i = 0; i < times; i++) {
      Collisions.record(atomic, atomic, StripedCounter.NO_INDEX);
    }
  }

  private static List<Sighting> drained() {
    List<Sighting> sightings = new ArrayList<>();
    Sightings.drainTo(sightings);
    return sightings;
  }

  @Test
  void aHotWordLeavesRoomForTheOthers() {
    Word other = new Word(mild, mild, 0);
    collide(mild, 1);
    collide(hot, 2000);

    assertThat(Collisions.isListening()).isTrue();
    assertThat(drained()).hasSizeBetween(32, 33).anyMatch(each -> each.word.key() == other.key());
  }

  @Test
  void aWordThatCollidesAllTheTimeEndsTheListeningEarly() {
    collide(hot, 3000);

    assertThat(Collisions.isListening()).isFalse();
  }

  @Test
  void onlyTheNextCollisionOfAWantedWordTakesAStack() {
    collide(hot, 1);
    Collisions.wantStackOf(new Word(hot, hot, 0));
    collide(hot, 2);

    assertThat(drained())
        .extracting(each -> each.frames != null)
        .containsExactly(false, true, false);
  }
}
