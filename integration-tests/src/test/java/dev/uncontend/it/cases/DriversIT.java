package dev.uncontend.it.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.LibraryCase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the results which other tests expect are those of a run with no agent. */
class DriversIT {
  @ParameterizedTest
  @EnumSource
  void aDriverPrintsTheExpectedResult(LibraryCase library) {
    assertThat(library.jvm(2, 2000).run().succeeded().value("result"))
        .isEqualTo(library.result(2, 2000));
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "HADOOP_OPSCOUNT",
        "JETTY_COUNTERSTATISTIC",
        "ROCKETMQ_STATSITEM",
        "SENTINEL_THREADNUM"
      })
  void theFixedReleasePrintsTheSameResult(LibraryCase library) {
    assertThat(library.fixedJvm(2, 2000).run().succeeded().value("result"))
        .isEqualTo(library.result(2, 2000));
  }
}
