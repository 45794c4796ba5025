package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShopTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 16})
  void everyScenarioGivesTheTotalsOfASingleThread(int threads) throws InterruptedException {
    List<String> alone = totals("--scale 0.01 --threads 1");

    assertThat(alone).hasSize(Scenario.values().length);
    assertThat(totals("--scale 0.01 --threads " + threads)).isEqualTo(alone);
  }

  @Test
  void theChosenScenariosShareTheWork() throws InterruptedException {
    assertThat(totals("clicks --scale 0.001")).containsExactly("clicks: 300000 clicks");
    assertThat(totals("clicks gauge --scale 0.001"))
        .containsExactly("clicks: 150000 clicks", "gauge: 0 requests still in flight");
  }

  @Test
  void theSmallestScaleStillServesOneRequest() throws InterruptedException {
    assertThat(totals("--scale 0.000000000001")).contains("clicks: 1 clicks", "sessions: 1 carts");
  }

  @Test
  void helpListsEveryScenario() throws InterruptedException {
    assertThat(run("--help")).isZero();
    assertThat(Scenario.values())
        .allSatisfy(scenario -> assertThat(out.toString()).contains("  " + scenario.key() + " "));
  }

  @ParameterizedTest
  @CsvSource({
    "clicks klicks, klicks",
    "--threads, --threads",
    "--threads 0, --threads",
    "--threads 1 --side-by-side 5, two threads",
    "--scale NaN, NaN",
    "--scale -1, -1",
    "--scale 1001, 1000"
  })
  void badUsageNamesItsCauseAndRunsNothing(String line, String cause) throws InterruptedException {
    assertThat(run(line)).isEqualTo(2);
    assertThat(err.toString().lines().findFirst().orElseThrow()).contains(cause);
    assertThat(out.toString()).isEmpty();
  }

  private List<String> totals(String line) throws InterruptedException {
    out.reset();
    assertThat(run(line)).isZero();
    List<String> lines = out.toString().lines().toList();
    assertThat(lines).last().asString().matches("millis=\\d+");
    return lines.subList(0, lines.size() - 1);
  }

  private int run(String line) throws InterruptedException {
    return Shop.run(line.split(" "), new PrintStream(out, true), new PrintStream(err, true));
  }
}
