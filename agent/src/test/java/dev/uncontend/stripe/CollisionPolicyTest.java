package dev.uncontend.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.AtomicType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollisionPolicyTest {
  private static final long ROUND = 20_000_000;

  private final CollisionPolicy policy = new CollisionPolicy();
  private long now = -5 * ROUND;
  private int collisions;

  /**
   * Runs one round in which two threads collide on a word in turn, and says if that made it
   * contended.
   */
  private boolean round(long word, int count) {
    boolean contended = false;
    for (int i = 0; i < count; i++) {
      contended |= policy.collided(word, AtomicType.LONG, collisions++ % 2, now);
    }
    policy.endRound();
    now += ROUND;
    return contended;
  }

  private int roundsUntilHooks(int perRound) {
    int rounds = 0;
    while (rounds < 1000 && !policy.justifiesHooks(AtomicType.LONG)) {
      round(1, perRound);
      rounds++;
    }
    return rounds;
  }

  @Test
  void theEighthCollisionWithinASecondMakesAWordContended() {
    assertThat(round(1, 7)).isFalse();
    assertThat(round(2, 1)).isFalse();
    assertThat(round(1, 1)).isTrue();
    assertThat(round(1, 7)).as("it then starts again").isFalse();
  }

  @Test
  void collisionsThatAreSpreadOverMoreThanASecondDoNot() {
    for (int second = 0; second < 10; second++) {
      assertThat(round(1, 7)).isFalse();
      now += CollisionPolicy.PERIOD_NANOS;
    }
  }

  @Test
  void oneThreadsCollisionsNeverDo() {
    for (int i = 0; i < 100; i++) {
      assertThat(policy.collided(1, AtomicType.LONG, 7, now)).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"256, 2", "3, 9", "1, 36"})
  void hooksComeLaterTheLessATypeCollides(int perRound, int rounds) {
    assertThat(roundsUntilHooks(perRound)).isEqualTo(rounds);
    assertThat(policy.justifiesHooks(AtomicType.INTEGER)).isFalse();
  }

  @Test
  void oneCollisionInThreeRoundsJustifiesNoHooks() {
    for (int round = 0; round < 5000; round++) {
      round(1, round % 3 == 0 ? 1 : 0);
      assertThat(policy.justifiesHooks(AtomicType.LONG)).isFalse();
    }
  }

  @Test
  void newHooksBeginContinuousDetectionWhichJustifiesNoFurtherHooks() {
    assertThat(policy.isDetectingContinuously(now)).isFalse();
    policy.hooksInstalled(now);

    int rounds = 0;
    for (; policy.isDetectingContinuously(now); rounds++) {
      assertThat(round(1, 32)).isTrue();
    }

    assertThat(rounds).isEqualTo(10);
    assertThat(policy.justifiesHooks(AtomicType.LONG)).isFalse();
  }

  @Test
  void burstsThatAreASecondApartJustifyNoHooks() {
    for (int round = 0; round < 500; round++) {
      round(1, round % 50 == 0 ? 256 : 0);
      assertThat(policy.justifiesHooks(AtomicType.LONG)).isFalse();
    }
  }
}
