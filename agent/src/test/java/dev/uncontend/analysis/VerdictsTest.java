package dev.uncontend.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictsTest {
  @ParameterizedTest(name = "{0} is {6}")
  @CsvSource({
    "a click counter,                    1e6,   0,   0,   0,   0, STRIPE",
    "a counter that a reporter drains,   1e6,   0,   0,  10, 100, STRIPE",
    "a counter that each request reads,  1e6,   0,   0,   0, 1e6, READ_HEAVY",
    "a counter with one read in 16 adds, 1e6,   0,   0,   0, 6e4, READ_HEAVY",
    "an ID generator,                      0, 1e6,   0,   0,   0, RESULT_USED",
    "a gauge whose raise is used,        1e6, 1e6,   0,   0,   0, RESULT_USED",
    "a loop of read and CAS,               0,   0, 1e6,   0, 1e6, CAS_LOOP",
    "a heartbeat,                          0,   0,   0, 1e6,   0, SHARED_WRITE",
    "a clock that everyone reads,          0,   0,   0, 1e4, 1e6, READ_HEAVY"
  })
  void theMixOfOperationsDecides(
      String name, double add, double used, double cas, double set, double read, Verdict verdict) {
    Map<Use, Double> mix =
        Map.of(Use.ADD, add, Use.ADD_AND_USE, used, Use.CAS, cas, Use.SET, set, Use.READ, read);
    assertThat(Verdicts.of(mix, 128)).as(name).isEqualTo(verdict);
  }
}
