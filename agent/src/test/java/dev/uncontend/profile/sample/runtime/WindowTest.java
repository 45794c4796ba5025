package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Ticks on a made-up clock. A tick happens only while the window is open, as in a real hook. */
class WindowTest {
  private static final long MS = 1_000_000;
  private static final long STEP_NANOS = 10_000;

  private final Random random = new Random(1);
  private long now;
  private long opensAt;
  private double counted;
  private long openNanos;

  @BeforeEach
  void startWithNoHold() {
    Probe.closeAny();
    Window.close();
    Window.reset(now, 0);
  }

  @AfterEach
  void close() {
    Probe.closeAny();
    Window.close();
  }

  /** Ten operations in each step. */
  private void run(long nanos) {
    for (long end = now + nanos; now < end; now += STEP_NANOS) {
      if (now >= opensAt) {
        Window.open(now, 0);
        opensAt = now + 6 * MS + random.nextInt(12_000_000);
      }
      openNanos += Window.isOpen() ? STEP_NANOS : 0;
      counted += Window.isOpen() ? Window.count(10, now + 1) : 0;
    }
  }

  @Test
  void shortWindowsAddUpToAllOperations() {
    run(10_000 * MS);

    assertThat(counted).isCloseTo(10.0 * now / STEP_NANOS, withinPercentage(1));
    assertThat((double) openNanos / now).isBetween(0.01, 0.03);
  }

  @Test
  void aHeldWindowCountsEachOperationOnceAndThenCloses() {
    run(1000 * MS);
    Window.open(now, 500 * MS);
    run(MS);
    double before = counted;
    run(400 * MS);

    assertThat(counted - before).isCloseTo(10.0 * 400 * MS / STEP_NANOS, withinPercentage(0.001));
    run(5000 * MS);
    assertThat(counted).isCloseTo(10.0 * now / STEP_NANOS, withinPercentage(1));
    assertThat(openNanos).isLessThan(650 * MS);
  }

  @Test
  void aProbeThatBeginsAfterTheWindowClosedSeesWritesAndCountsNone() {
    run(MS);
    assertThat(Window.isOpen()).isFalse();
    double before = counted;

    AtomicLong word = new AtomicLong();
    new Probe(word, word, 0, Probe.WRITE, false, now).begin();
    run(Probe.PATIENCE_NANOS / 2);
    assertThat(Window.isOpen()).isTrue();

    run(Probe.PATIENCE_NANOS);
    assertThat(Window.isOpen()).isFalse();
    assertThat(counted).isEqualTo(before);
  }

  @Test
  void aPauseOfTheJvmIsNotTakenForWork() {
    run(1000 * MS);
    double before = counted;
    now += 5000 * MS;
    run(MS);

    assertThat(counted - before).isLessThan(10.0 * 100 * MS / STEP_NANOS);
  }

  @Test
  void anOpenWindowStaysOpenWhileTheTimerWaitsForACore() {
    Window.reset(now, 10 * MS);
    Window.expectTimerAt(now + 5 * MS);
    opensAt = Long.MAX_VALUE;
    run(500 * MS);

    assertThat(counted).isCloseTo(10.0 * now / STEP_NANOS, withinPercentage(0.1));
  }
}
