package dev.uncontend.it.profiling;

import static dev.uncontend.it.support.Estimates.ofTheOrderOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Counts hold with 2,000 threads and stacks 150 frames deep. */
@Tag("ci")
class CrowdIT {
  private static final String PROGRAM = "com.example.counting.Crowd";

  @Test
  void everyOperationIsCountedWhenEveryOperationIsSampled() {
    Json hotspot =
        Jvm.program(PROGRAM, "2000", "5").profile("sample=1").report().hotspot(PROGRAM + ".total");

    assertThat(hotspot.count("operations")).isEqualTo(10_000);
    assertThat(hotspot.count("threads")).isCloseTo(2000, withinPercentage(10));
    assertThat(hotspot.count("instances")).isOne();
  }

  /** It lasts well past the start of the run, during which every operation is seen. */
  @Test
  void theOperationsAreEstimatedByDefault() {
    Profile profile = Jvm.program(PROGRAM, "2000", "30000").profile();

    assertThat(profile.run().count("result")).isEqualTo(60_000_000);
    assertThat(profile.report().hotspot(PROGRAM + ".total").count("operations"))
        .is(ofTheOrderOf(60_000_000));
  }
}
