package dev.uncontend.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Series;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTextTest {
  private static final Series WALL =
      new Series("wall seconds", false, List.of(3.0, 3.0), List.of(1.2, 1.2));
  private static final Gain UNCHANGED = new Gain(WALL, 1, 0.9, 1.1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.5 | 2.4 | 2.6 | striping was 2.50 times as fast",
        "0.8 | 0.7 | 0.9 | striping was slower, at 0.80 of the speed",
        "1.4 | 0.9 | 2.2 | no measurable difference"
      })
  void theFindingFollowsTheInterval(double speedup, double low, double high, String finding) {
    Gain wall = new Gain(WALL, speedup, low, high);

    assertThat(text(false, wall, List.of(), 0.2)).startsWith("uncontend: " + finding + " (wall");
  }

  @Test
  void theStartUpCostIsShownApart() {
    assertThat(text(false, UNCHANGED, List.of(), 0.2)).contains("adds 200 ms", "about 3.00.");
    assertThat(text(false, UNCHANGED, List.of(), 1.1)).contains("most of each striped run");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aServiceOrABatchProgramIsJudgedByItsFirstMetric(boolean service) {
    Gain rate = new Gain(new Series("rps=(.*)", true, WALL.striped, WALL.baseline), 2.5, 2, 3);

    assertThat(text(service, UNCHANGED, List.of(rate), 0.2))
        .startsWith("uncontend: striping was 2.50 times as fast (rps=(.*),")
        .contains("(higher is better)", "No field was striped", "Command: java -jar app.jar");
  }

  private static String text(boolean service, Gain wall, List<Gain> metrics, double startup) {
    return Format.TEXT.render(
        new Comparison(
            "java -jar app.jar",
            "",
            service,
            List.of(),
            wall,
            UNCHANGED,
            metrics,
            startup,
            List.of()));
  }
}
