package dev.uncontend.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetricTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"12|12", "0.5|0.5", "1,234,567.5|1234567.5", "1.5E3|1500"})
  void theLastMatchIsRead(String printed, double value) throws IOException {
    assertThat(read("rate=7\r\nrate=" + printed + "\r\nbye")).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-3", "12,5", "0,125", "1.234,5", "NaN", "5d", "e5", ""})
  void whatIsNotPlainlyAboveZeroIsRefused(String printed) {
    assertThatThrownBy(() -> read("rate=" + printed))
        .hasMessageContaining("found '" + printed + "'");
  }

  @Test
  void outputWithNoMatchIsRefused() {
    assertThatThrownBy(() -> read("bye")).hasMessage("no line matches --metric '^rate=(.*)$'");
  }

  private double read(String output) throws IOException {
    RunOutput log = new RunOutput(Files.writeString(folder.resolve("log"), output));
    return Metric.readAll(List.of(new Metric("higher:^rate=(.*)$")), log).get(0);
  }
}
