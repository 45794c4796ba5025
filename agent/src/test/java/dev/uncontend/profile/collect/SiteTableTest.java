package dev.uncontend.profile.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Use;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteTableTest {
  @ParameterizedTest
  @CsvSource({"0, 8", 10 * SiteTable.BYTES_PER_SITE + ", 18", "1000000, " + SiteTable.MAX_SITES})
  void sitesStopAtTheAllowanceOrTheCapAndTheBusiestStays(long bytes, int most) {
    MemoryBudget budget = new MemoryBudget(bytes);
    SiteTable table = new SiteTable(budget);
    int largest = 0;

    for (int line = 1; line <= 500; line++) {
      table.siteAt(new Location("C", "m", "", line, ""), Use.ADD, Obstacle.NONE).operations +=
          line == 3 ? 9 : 1;
      largest = Math.max(largest, table.toSites().size());
    }

    assertThat(largest).isEqualTo(most);
    assertThat(table.dropped()).isPositive();
    assertThat(table.busiest(Use.ADD).line).isEqualTo(3);
    table.discard();
    assertThat(MemoryBudgetTest.left(budget)).isEqualTo(bytes);
  }
}
