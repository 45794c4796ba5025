package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A write that {@code volatiles=} samples does what it did before, and nothing else. */
class VolatileWritesIT {
  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void aWriteNeverOverflowsTheStackNorDisturbsOtherOperands(Jdk jdk) {
    Application application =
        new Application(() -> Application.program("LastWrites").on(jdk).flags("-Xint"));
    assertThat(application.alone().stdout()).contains("lost=0", "amid=10.0written78");

    for (String options : List.of("quiet", "quiet,stripe,force")) {
      JsonReport report = application.runUnharmed(options + ",sample=1,volatiles=com.example.*");

      assertThat(report.names())
          .contains(
              Application.PACKAGE + "LastWrites.deepest",
              Application.PACKAGE + "LastWrites.caughtAt",
              Application.PACKAGE + "LastWrites.name");
    }
  }
}
