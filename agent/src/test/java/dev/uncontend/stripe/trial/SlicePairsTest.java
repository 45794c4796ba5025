package dev.uncontend.stripe.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.uncontend.model.TrialResult;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlicePairsTest {
  private static final String FIELD = "a.B.hits";
  private static final long NANOS = 50_000_000;

  private final Random noise = new Random(1);

  private Slice slice(double writes, long cpuNanos) {
    return new Slice(NANOS, cpuNanos, writes * Math.exp(0.05 * noise.nextGaussian()));
  }

  private TrialResult untilNarrow(double gain, long cpuWhenOn) {
    SlicePairs pairs = new SlicePairs(FIELD);
    while (!pairs.isNarrow()) {
      pairs.add(slice(1e6, 2 * NANOS), slice(gain * 1e6, cpuWhenOn));
    }
    return pairs.result();
  }

  @Test
  void aFewPercentAreResolved() {
    assertThat(untilNarrow(1.06, 2 * NANOS).rate.verdict()).isEqualTo("faster");
    assertThat(untilNarrow(0.94, 2 * NANOS).rate.verdict()).isEqualTo("slower");
  }

  @Test
  void noiseIsSeldomCalledADifference() {
    long claims =
        IntStream.range(0, 1000)
            .mapToObj(i -> untilNarrow(1, 2 * NANOS).rate)
            .filter(rate -> rate.isFaster() || rate.isSlower())
            .count();

    assertThat(claims).isLessThan(30);
  }

  @Test
  void underAFixedLoadOnlyTheCpuTimeChanges() {
    TrialResult result = untilNarrow(1, NANOS);

    assertThat(result.rate.speedup).isCloseTo(1, within(0.04));
    assertThat(result.cpu.speedup).isCloseTo(2, within(0.08));
  }

  @Test
  void aLullMakesNoPair() {
    SlicePairs pairs = new SlicePairs(FIELD);

    assertThat(pairs.add(slice(3, NANOS), slice(1e6, NANOS))).isFalse();
    assertThat(pairs.count()).isZero();
  }
}
