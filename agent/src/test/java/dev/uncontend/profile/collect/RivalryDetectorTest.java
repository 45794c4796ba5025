package dev.uncontend.profile.collect;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RivalryDetectorTest {
  /** Each sample is a thread's number, then w for a write or f for a failed compare-and-set. */
  @ParameterizedTest
  @CsvSource({
    "1w 1f 1w 1f, 0",
    "1f 2f 1f 2f, 0",
    "1w 2f 2f 3f, 1",
    "1w 2f 1w 2f, 2",
    "1w 2w 1w, 2"
  })
  void eachWriteIsARivalToAtMostOneSampleOfAnotherThread(String samples, int expected) {
    RivalryDetector detector = new RivalryDetector();
    int rivalries = 0;
    for (String sample : samples.split(" ")) {
      rivalries += detector.followsRival(7, sample.charAt(0), sample.endsWith("f")) ? 1 : 0;
    }

    assertThat(rivalries).isEqualTo(expected);
  }
}
