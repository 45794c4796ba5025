package dev.uncontend.naming;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JarsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "guava.jar | 33.3.1-jre | guava.jar 33.3.1",
        "core-4.2.0.jar | 4.2.0+a1b2c3d 2024-05-01 | core-4.2.0.jar",
        "core-4.2.0.jar | 9f8e7d6c5b4a | core-4.2.0.jar",
        "core.jar | 1.13.6#a1b2c3d | core.jar 1.13.6",
        "core.jar | 20240501 | core.jar",
        "core.jar | 2024-05-01 10:00 | core.jar",
        "core.jar | 7 | core.jar 7"
      })
  void aJarHasItsNameAndVersionAndNoCommitOrDate(String file, String manifest, String shown) {
    assertThat(Jars.describe("file:/lib/" + file, manifest)).isEqualTo(shown);
  }
}
