package dev.uncontend.profile.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Stack;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StackTableTest {
  private static List<String> stack(int id, int depth) {
    return IntStream.range(0, depth).mapToObj(frame -> "C" + id + ".m" + frame).toList();
  }

  @Test
  void theHeaviestStackOutlivesTheCapAndTheLostTimeStaysWhole() {
    StackTable table = new StackTable(new MemoryBudget(1 << 20));
    table.add(stack(0, 3), 1000, 0);
    for (int id = 1; id < 1000; id++) {
      table.add(stack(id, 3), 1, 0);
    }

    List<Stack> stacks = table.toStacks(1e9, 0);

    assertThat(table.dropped()).isPositive();
    assertThat(stacks).hasSizeLessThanOrEqualTo(StackTable.MAX_STACKS);
    assertThat(stacks.get(0).frames).isEqualTo(stack(0, 3));
    assertThat(stacks.stream().mapToLong(each -> each.lostNanos).sum())
        .isBetween(999_999_000L, 1_000_001_000L);
  }

  @Test
  void lostAndWaitedTimeAreEachSharedAmongTheirOwnStacks() {
    StackTable table = new StackTable(new MemoryBudget(1 << 20));
    table.add(stack(0, 3), 3, 0);
    table.add(stack(1, 3), 1, 10);
    table.add(stack(2, 3), 0, 30);

    assertThat(table.toStacks(400, 40))
        .map(each -> List.of(each.lostNanos, each.waitedNanos))
        .containsExactly(List.of(300L, 0L), List.of(100L, 10L), List.of(0L, 30L));
  }

  @Property(seed = "1", tries = 20)
  void deepStacksThatReplaceShallowOnesArePaidFor(@ForAll @IntRange(min = 1, max = 100) int depth) {
    long bytes = 200_000;
    MemoryBudget budget = new MemoryBudget(bytes);
    StackTable table = new StackTable(budget);
    for (int id = 0; id < 600; id++) {
      table.add(stack(id, id < 300 ? 1 : depth), id + 1, 0);
    }

    long frames = table.toStacks(1, 0).stream().mapToLong(each -> each.frames.size()).sum();

    assertThat(100 * frames).isLessThan(bytes);
    table.discard();
    assertThat(MemoryBudgetTest.left(budget)).isEqualTo(bytes);
  }

  @Test
  void withNoAllowanceAFieldStillGetsTheTopOfOneStack() {
    StackTable table = new StackTable(new MemoryBudget(0));

    table.add(stack(0, 50), 1, 0);

    assertThat(table.toStacks(5, 0))
        .singleElement()
        .satisfies(only -> assertThat(only.frames).hasSize(10).endsWith("C0.m49"));
  }
}
