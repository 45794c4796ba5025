package dev.uncontend.report.common;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({"0,0", "999.4,999", "999.6,1.0k", "9960,10k", "95e6,95M", "999999,1.0M", "9e18,9.0E"})
  void aCountRoundsIntoTheNextMagnitude(double value, String shown) {
    assertThat(Numbers.count(value)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"40,40 ns", "1.2e4,12 us", "2.1e9,2.1 s", "3.6e12,3600 s", "-5e6,-5.0 ms"})
  void aTimeTakesTheUnitThatFits(double nanos, String shown) {
    assertThat(Numbers.nanos(nanos)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"0,0%,0", "0.0001,<0.1%,<0.01", "0.006,0.6%,0.01", "0.36,36%,0.36", "0.999,100%,1.0"})
  void aSmallShareNeverReadsAsNothing(double share, String percent, String ratio) {
    assertThat(Numbers.percent(share)).isEqualTo(percent);
    assertThat(Numbers.ratio(share)).isEqualTo(ratio);
  }

  @ParameterizedTest
  @CsvSource({"0.01234,0.0123", "1.234,1.23", "123456.7,123457"})
  void aMeasurementKeepsThreeDigits(double value, String shown) {
    assertThat(Numbers.measured(value)).isEqualTo(shown);
  }
}
