package dev.uncontend.profile.decode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.profile.sample.runtime.Probe;
import org.junit.jupiter.api.Test;

class ProbeReadingTest {
  /** Each word is a thread's number, then w for a write, f for a failed CAS or r for a read. */
  private static ProbeReading of(String log) {
    ProbeReading reading = new ProbeReading();
    for (String entry : log.split(" ")) {
      int kind =
          entry.endsWith("w") ? Probe.WRITE : entry.endsWith("f") ? Probe.FAILURE : Probe.READ;
      reading.replay(Long.parseLong(entry.substring(0, entry.length() - 1)), kind);
    }
    return reading;
  }

  @Test
  void alternatingWritersHandOffEveryTime() {
    ProbeReading reading = of("1w 2w 1w 2w 1w");
    assertThat(reading.handoffShare()).isEqualTo(1);
    assertThat(reading.showsContention()).isTrue();
    assertThat(reading.threads()).containsExactly(1, 2);
  }

  @Test
  void aThreadThatTakesOverIsNoContention() {
    ProbeReading reading = of("1w 1w 2w 2w 2w");
    assertThat(reading.handoffShare()).isEqualTo(0.25);
    assertThat(reading.showsContention()).isFalse();
  }

  @Test
  void aGuardThatAlwaysFailsIsHandedOffAndMakesNobodyRetry() {
    ProbeReading reading = of("1f 2f 1f 2f 1f 2f 1f 2f 1f 2f");

    assertThat(reading.handoffShare()).isEqualTo(1);
    assertThat(reading.showsContention()).isTrue();
    assertThat(reading.showsRivalry()).isFalse();
    assertThat(reading.unchangedShare(false)).isEqualTo(0.8);
  }

  @Test
  void aGuardThatFailsOnOneThreadMovesNothing() {
    assertThat(of("1f 1f 1f 1f").transferShare()).isZero();
  }

  @Test
  void theFailuresOfALoopThatManyThreadsRaceInCouldNotBeForeseen() {
    ProbeReading reading = of("1w 2f 3f 4f 2w 1f 3f 4f");

    assertThat(reading.showsRivalry()).isTrue();
    assertThat(reading.handoffShare()).isEqualTo(1);
    assertThat(reading.unchangedShare(false)).isZero();
  }

  @Test
  void aReaderMakesTheOnlyWriterFetchItsLineBack() {
    ProbeReading reading = of("1w 2r 1w 2r 1w");
    assertThat(reading.handoffShare()).isZero();
    assertThat(reading.transferShare()).isEqualTo(2);
    assertThat(reading.readsPerOperation()).isEqualTo(1);
  }
}
