package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactCounterTest {
  private final ExactCounter counter = new ExactCounter(0, 2);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyMethodSeesTheAddsBeforeIt(boolean striped) {
    ExactCounter wrapping = new ExactCounter(Long.MAX_VALUE);
    if (striped) {
      wrapping.inflate(0);
    }
    wrapping.increment();
    assertThat(wrapping.getAndSet(10)).isEqualTo(Long.MIN_VALUE);
    wrapping.decrement();
    assertThat(wrapping.compareAndSet(10, 0)).isFalse();
    wrapping.add(3);
    assertThat(wrapping.compareAndSet(12, 20)).isTrue();
    wrapping.add(1L << 60);
    assertThat(wrapping.addAndGet(1)).isEqualTo((1L << 60) + 21);
    wrapping.add(5);
    wrapping.set(-1);
    assertThat(wrapping).hasToString("-1");
    assertThat(wrapping.isStriped()).isEqualTo(striped);
  }

  @Test
  void newStripesTakeNoAddBeforeTheirDelayHasPassed() {
    counter.inflate(Long.MAX_VALUE);

    for (int read = 1; read <= 1000; read++) {
      counter.increment();
      assertThat(counter.get()).isEqualTo(read);
    }

    // So many reads would have dropped stripes that held any add.
    assertThat(counter.isStriped()).isTrue();
  }

  @Test
  void newStripesTakeAddsOnceTheirDelayHasPassed() throws InterruptedException {
    counter.inflate(1);
    counter.increment();
    Thread.sleep(1);

    readUntilDropped();
  }

  @Test
  void oneThreadNeverStripesIt() {
    Threads.repeat(100_000, counter::increment);
    assertThat(counter.isStriped()).isFalse();
  }

  @Test
  void itWaitsLongerAfterEachDropUntilStripesPayOffAgain() {
    assertThat(collisionsUntilStriped()).isEqualTo(16);
    readUntilDropped();
    assertThat(collisionsUntilStriped()).isEqualTo(64);
    readUntilDropped();
    assertThat(collisionsUntilStriped()).isEqualTo(256);

    Threads.repeat(1_100_000, counter::increment);
    readUntilDropped();
    assertThat(collisionsUntilStriped()).isEqualTo(16);
  }

  @Test
  void aGaugeNeverReadsNegativeOrAboveItsThreads() {
    Runnable enterAndLeave =
        () -> {
          // Leaving through another cell is what makes a LongAdder gauge go negative.
          long cell = System.nanoTime();
          counter.add(1, cell);
          counter.add(-1, cell + 1);
        };
    Threads workers = Threads.start(4, Thread::new, () -> Threads.repeat(500_000, enterAndLeave));
    while (workers.areRunning()) {
      if (!counter.isStriped()) {
        counter.inflate(0);
      }
      assertThat(counter.get()).isBetween(0L, 4L);
    }
    workers.join();
    assertThat(counter.get()).isZero();
  }

  @Test
  void drainingWhileStripesComeAndGoLosesNothing() {
    Threads workers =
        Threads.start(4, Thread::new, () -> Threads.repeat(1_000_000, counter::increment));
    long drained = 0;
    while (workers.areRunning()) {
      counter.inflate(0);
      drained += counter.getAndSet(0);
      counter.drop();
    }
    workers.join();
    assertThat(drained + counter.get()).isEqualTo(4_000_000);
  }

  private int collisionsUntilStriped() {
    int collisions = 0;
    while (!counter.isStriped() && collisions < 1000) {
      counter.noteCollision(0);
      collisions++;
    }
    return collisions;
  }

  private void readUntilDropped() {
    for (int i = 0; i < 50; i++) {
      counter.increment();
      counter.get();
    }
    assertThat(counter.isStriped()).isFalse();
  }
}
