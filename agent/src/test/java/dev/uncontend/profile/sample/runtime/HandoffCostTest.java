package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandoffCostTest {
  @ParameterizedTest(name = "{0} ns after a rival and {1} ns alone give {2} ns")
  @CsvSource({"130, 30, 100", "31, 30, 25", "16000, 30, 250"})
  void theCostIsWhatARivalAddsWithinBounds(int afterRival, int alone, int expected) {
    HandoffCost cost = new HandoffCost();
    for (int i = 0; i < 100; i++) {
      cost.add(false, alone);
      cost.add(true, i % 10 == 0 ? 9000 : afterRival);
    }
    assertThat(cost.nanos()).isEqualTo(expected);
  }
}
