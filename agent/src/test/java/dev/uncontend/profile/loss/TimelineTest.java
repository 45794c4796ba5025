package dev.uncontend.profile.loss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Moment;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 128, 129, 86_400})
  void anyRunFitsAndKeepsItsTotals(int seconds) {
    Timeline timeline = new Timeline();
    for (int second = 0; second < seconds; second++) {
      timeline.add(second * 1_000_000_000L, 3, 5, 7);
    }
    List<Moment> moments =
        timeline.moments((seconds - 1) * 1_000_000_000L, 3L * seconds, 5L * seconds, 14L * seconds);
    assertThat(moments.size()).isBetween(Math.min(seconds, 64), 128);
    assertThat(moments.stream().mapToLong(moment -> moment.operations).sum())
        .isEqualTo(3L * seconds);
    assertThat(moments.stream().mapToLong(moment -> moment.lostNanos).sum())
        .isEqualTo(5L * seconds);
    assertThat(moments.stream().mapToLong(moment -> moment.waitedNanos).sum())
        .isEqualTo(14L * seconds);
  }
}
