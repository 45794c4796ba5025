package dev.uncontend.profile.loss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.profile.explain.WorkCall;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdlenessTest {
  private final Idleness queue = new Idleness();

  @Test
  void aLittleWorkNowAndThenLeavesAQueueIdle() {
    stacks(1, WorkCall.GIVES);
    stacks(20, WorkCall.WAITS, WorkCall.OTHER);

    assertThat(queue.isIdle()).isTrue();
  }

  @Test
  void consumersThatWaitForEachItemAreNotIdle() {
    stacks(10, WorkCall.GIVES, WorkCall.WAITS, WorkCall.WAITS, WorkCall.OTHER);

    assertThat(queue.isIdle()).isFalse();
  }

  @Test
  void aBacklogIsNotIdleThoughNobodyGives() {
    stacks(1, WorkCall.WAITS);
    stacks(20, WorkCall.OTHER);

    assertThat(queue.isIdle()).isFalse();
  }

  @Test
  void aBurstCountsWithinAFewStacksAfterAnIdleHourAndIsForgottenAgain() {
    stacks(3600, WorkCall.WAITS, WorkCall.OTHER);
    stacks(2, WorkCall.GIVES, WorkCall.OTHER);
    assertThat(queue.isIdle()).isFalse();

    stacks(10, WorkCall.WAITS, WorkCall.OTHER);
    assertThat(queue.isIdle()).isTrue();
  }

  private void stacks(int times, WorkCall... calls) {
    for (int i = 0; i < times; i++) {
      Stream.of(calls).forEach(queue::add);
    }
  }
}
