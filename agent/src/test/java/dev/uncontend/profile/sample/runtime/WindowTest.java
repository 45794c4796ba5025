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
  private long openedAt;
  private long opensAt;
  private double counted;
  private long openNanos;

  @BeforeEach
  void startBetweenWindows() {
    Probe.closeAny();
    Window.openBriefly(now, 0);
    Window.close(now);
  }

  @AfterEach
  void close() {
    Probe.closeAny();
    Window.close(now);
  }

  /** Ten operations in each step. */
  private void run(long nanos) {
    for (long end = now + nanos; now < end; now += STEP_NANOS) {
      if (now >= opensAt) {
        Window.openBriefly(now, now - openedAt);
        openedAt = now;
        opensAt = now + 6 * MS + random.nextInt(12_000_000);
      }
      openNanos += Window.isOpen() ? STEP_NANOS : 0;
      counted += Window.isOpen() ? 10 * Window.scaleAt(now + 1) : 0;
    }
  }

  @Test
  void shortWindowsAddUpToAllOperations() {
    run(10_000 * MS);

    assertThat(counted).isCloseTo(10.0 * now / STEP_NANOS, withinPercentage(1));
    assertThat((double) openNanos / now).isBetween(0.01, 0.03);
  }

  @Test
  void theTimeOfAWindowThatStayedOpenIsCountedOnce() {
    Window.openIndefinitely(now);
    opensAt = 500 * MS;
    run(500 * MS);
    assertThat(counted).isEqualTo(10.0 * now / STEP_NANOS);

    run(2000 * MS);
    assertThat(counted).isCloseTo(10.0 * now / STEP_NANOS, withinPercentage(1));
    assertThat(openNanos).isLessThan(570 * MS);
  }

  @Test
  void aPauseCountsNothingAndTakesNothingFromItsWindow() {
    openedAt = -10 * MS;
    run(Tuning.RECOVERY_NANOS + Tuning.WINDOW_NANOS / 2);
    double before = counted;
    long remaining = Window.pause(now);
    run(MS);
    assertThat(counted).isEqualTo(before);

    Window.resume(remaining, now);
    run(MS);
    assertThat(counted).isEqualTo(10.0 * 10 * MS / STEP_NANOS);
    assertThat(Window.isOpen()).isFalse();
  }

  @Test
  void aProbeThatBeginsAfterTheWindowClosedSeesWritesAndCountsNone() {
    run(MS);
    assertThat(Window.isOpen()).isFalse();
    double before = counted;
    AtomicLong word = new AtomicLong();
    new Probe(new TrackedWord(0, false, now), word, word, 0, false, now).begin();

    run(Tuning.WINDOW_NANOS / 2);
    assertThat(Window.isOpen()).isTrue();
    run(Tuning.WINDOW_NANOS);
    assertThat(Window.isOpen()).isFalse();
    assertThat(counted).isEqualTo(before);
  }
}
