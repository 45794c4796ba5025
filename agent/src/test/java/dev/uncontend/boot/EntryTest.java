package dev.uncontend.boot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntryTest {
  private final Properties original = (Properties) System.getProperties().clone();

  @AfterEach
  void restoreProperties() {
    System.setProperties(original);
  }

  @ParameterizedTest
  @CsvSource({"52.0, false", "54.0, false", "55.0, true", "100.0, true"})
  void theAgentNeedsJava11(String classVersion, boolean supported) {
    System.setProperty("java.class.version", classVersion);

    assertThat(JavaVersion.isSupported()).isEqualTo(supported);
  }
}
