package dev.uncontend.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowanceTest {
  private static final long BYTES = 20_000;

  /** What is left, found by asking. */
  static long left(Allowance allowance) {
    long left = 0;
    for (long bit = 1L << 40; bit > 0; bit /= 2) {
      left += allowance.take(bit) ? bit : 0;
    }
    allowance.giveBack(left);
    return left;
  }

  @Test
  void aRefusalTakesNothingAndIsRemembered() {
    Allowance allowance = new Allowance(10);
    assertThat(allowance.take(6)).isTrue();
    assertThat(allowance.wasExhausted()).isFalse();

    assertThat(allowance.take(1, List.of("name"))).isFalse();

    assertThat(allowance.wasExhausted()).isTrue();
    assertThat(left(allowance)).isEqualTo(4);
  }

  @Test
  void aNameIsPaidForOnceAndUntilItsLastHolderLetsGo() {
    Allowance allowance = new Allowance(BYTES);
    allowance.take(0, List.of("name"));
    long withName = left(allowance);

    allowance.take(0, List.of("name", "name"));
    allowance.giveBack(0, List.of("name"));

    assertThat(left(allowance)).isEqualTo(withName).isLessThan(BYTES);
    allowance.giveBack(0, List.of("name", "name"));
    assertThat(left(allowance)).isEqualTo(BYTES);
  }

  @Property(seed = "1", tries = 100)
  void idsAreCountedExactlyAndTheirMemoryIsGivenBack(
      @ForAll List<@IntRange(max = 300) Integer> ids) {
    Allowance allowance = new Allowance(BYTES);
    DistinctIds distinct = new DistinctIds(allowance);
    Set<Integer> expected = new HashSet<>();

    for (int id : ids) {
      assertThat(distinct.add(id)).isEqualTo(expected.add(id));
    }

    assertThat(distinct.count()).isEqualTo(expected.size());
    distinct.discard();
    assertThat(left(allowance)).isEqualTo(BYTES);
  }

  @ParameterizedTest
  @CsvSource({"0, 4", "20000, 2048", "9999999, " + DistinctIds.MOST})
  void idsStopAtTheAllowanceOrTheCap(long bytes, int most) {
    DistinctIds distinct = new DistinctIds(new Allowance(bytes));

    IntStream.range(0, 50_000).forEach(distinct::add);

    assertThat(distinct.count()).isEqualTo(most);
  }
}
