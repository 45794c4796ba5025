package dev.uncontend.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.runtime.Word;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CollisionsTest {
  private final AtomicLong hot = new AtomicLong();
  private final AtomicLong mild = new AtomicLong();

  @BeforeEach
  void startDetecting() {
    AddMailbox.clear();
    Collisions.setDetecting(true);
  }

  @AfterEach
  void stop() {
    Collisions.setDetecting(false);
    AddMailbox.drain();
  }

  private static void collide(AtomicLong atomic, int times) {
    for (int i = 0; i < times; i++) {
      Collisions.record(atomic, atomic, StripedCounter.NO_INDEX);
    }
  }

  @Test
  void aHotWordLeavesRoomForTheOthers() {
    Word other = new Word(mild, mild, 0);
    collide(mild, 1);
    collide(hot, 2000);

    assertThat(Collisions.isDetecting()).isTrue();
    assertThat(AddMailbox.drain())
        .hasSizeBetween(32, 33)
        .anyMatch(each -> each.word.key() == other.key());
  }

  @Test
  void aWordThatCollidesAllTheTimeEndsDetectionEarly() {
    collide(hot, 3000);

    assertThat(Collisions.isDetecting()).isFalse();
  }

  @Test
  void onlyTheNextCollisionAfterARequestTakesAStack() {
    collide(hot, 1);
    Collisions.requestStackOf(new Word(hot, hot, 0));
    collide(hot, 2);

    assertThat(AddMailbox.drain())
        .extracting(each -> each.frames != null)
        .containsExactly(false, true, false);
  }
}
