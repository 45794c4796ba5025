package dev.uncontend.profile.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WindowScheduleTest {
  private static final long MS = 1_000_000;

  private final WindowSchedule schedule = new WindowSchedule(0, 0);
  private long now;
  private double writes;

  /** Returns for how many of these milliseconds the window stayed open. */
  private long openMillis(long millis, double writesPerSecond) {
    long open = 0;
    for (long end = now + millis * MS; now < end; ) {
      long gap = schedule.nextGap();
      open += schedule.staysOpen(writes, now) ? gap : 0;
      now += gap;
      writes += writesPerSecond * gap / 1e9;
    }
    return open / MS;
  }

  @Test
  void aBusyProgramIsSampledWholeOnlyAtItsStart() {
    assertThat(openMillis(60_000, 1e8)).isBetween(300L, 320L);
  }

  @Test
  void aProgramWithFewWritesIsSampledWhole() {
    assertThat(openMillis(60_000, 9000)).isGreaterThanOrEqualTo(59_999);
  }

  @Test
  void aFightEndsAQuietSpellAtOnceAndIsForgottenInSeconds() {
    openMillis(10_000, 0);
    assertThat(openMillis(10_000, 1e8)).isLessThan(20);
    assertThat(openMillis(10_000, 0)).isBetween(8900L, 9100L);
  }

  @Test
  void gapsAreUnevenAndHaveAFixedMean() {
    long[] gaps = LongStream.generate(schedule::nextGap).limit(10_000).toArray();

    assertThat(LongStream.of(gaps).distinct().count()).isGreaterThan(9000);
    assertThat(LongStream.of(gaps).average().orElseThrow())
        .isCloseTo(12.5 * MS, withinPercentage(2));
  }

  @Test
  void aPauseOfTheJvmIsNotTakenForWork() {
    assertThat(WindowSchedule.representedNanos(15 * MS)).isEqualTo(15 * MS);
    assertThat(WindowSchedule.representedNanos(5000 * MS)).isEqualTo(60 * MS);
  }
}
