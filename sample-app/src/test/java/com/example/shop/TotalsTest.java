package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsTest {
  @Test
  void aWrongTotalStopsTheShop() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Totals.check("clicks", 10, 9))
        .withMessage("expected 10 clicks, found 9");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 4, 250_000_000_000L, 250_000_000_001L})
  void theSumOfTheFirstNumbersWrapsLikeALong(long n) {
    BigInteger exact = BigInteger.valueOf(n).multiply(BigInteger.valueOf(n + 1)).shiftRight(1);

    assertThat(Totals.sumUpTo(n)).isEqualTo(exact.longValue());
  }
}
