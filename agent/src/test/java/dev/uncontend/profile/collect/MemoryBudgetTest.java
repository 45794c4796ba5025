package dev.uncontend.profile.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.bounded.MemoryBudget;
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

class MemoryBudgetTest {
  private static final long BYTES = 20_000;

  /** What is left, found by asking. */
  static long left(MemoryBudget budget) {
    long left = 0;
    for (long bit = 1L << 40; bit > 0; bit /= 2) {
      left += budget.take(bit) ? bit : 0;
    }
    budget.giveBack(left);
    return left;
  }

  @Test
  void aRefusalTakesNothingAndIsRemembered() {
    MemoryBudget budget = new MemoryBudget(10);
    assertThat(budget.take(6)).isTrue();
    assertThat(budget.wasExhausted()).isFalse();

    assertThat(budget.take(1, List.of("name"))).isFalse();

    assertThat(budget.wasExhausted()).isTrue();
    assertThat(left(budget)).isEqualTo(4);
  }

  @Test
  void aNameIsPaidForOnceAndUntilItsLastHolderLetsGo() {
    MemoryBudget budget = new MemoryBudget(BYTES);
    budget.take(0, List.of("name"));
    long withName = left(budget);

    budget.take(0, List.of("name", "name"));
    budget.giveBack(0, List.of("name"));

    assertThat(left(budget)).isEqualTo(withName).isLessThan(BYTES);
    budget.giveBack(0, List.of("name", "name"));
    assertThat(left(budget)).isEqualTo(BYTES);
  }

  @Property(seed = "1", tries = 100)
  void idsAreCountedExactlyAndTheirMemoryIsGivenBack(
      @ForAll List<@IntRange(max = 300) Integer> ids) {
    MemoryBudget budget = new MemoryBudget(BYTES);
    DistinctIds distinct = new DistinctIds(budget);
    Set<Integer> expected = new HashSet<>();

    for (int id : ids) {
      assertThat(distinct.add(id)).isEqualTo(expected.add(id));
    }

    assertThat(distinct.count()).isEqualTo(expected.size());
    distinct.discard();
    assertThat(left(budget)).isEqualTo(BYTES);
  }

  @ParameterizedTest
  @CsvSource({"0, 4", "20000, 2048", "9999999, " + DistinctIds.MAX_IDS})
  void idsStopAtTheAllowanceOrTheCap(long bytes, int most) {
    DistinctIds distinct = new DistinctIds(new MemoryBudget(bytes));

    IntStream.range(0, 50_000).forEach(distinct::add);

    assertThat(distinct.count()).isEqualTo(most);
  }
}
