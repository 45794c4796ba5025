package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Jvm;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationIT {
  private static final int ROUNDS = 10_000_000;

  /**
   * Samples do allocate, so they are made rare. The smallest object would take 16 bytes a round.
   */
  @ParameterizedTest
  @ValueSource(strings = {"quiet", "quiet,stripe,force"})
  void theHotPathAllocatesNothing(String options) {
    long bytes =
        Jvm.program("com.example.counting.Allocations", Integer.toString(ROUNDS))
            .flags("-XX:-DoEscapeAnalysis")
            .agent(options, "sample=2000000000")
            .run()
            .succeeded()
            .count("bytes");
    assertThat(bytes).isLessThan(ROUNDS / 100);
  }
}
