package dev.uncontend.profile.loss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.profile.decode.WorkCall;
import org.junit.jupiter.api.Test;

class IdlenessTest {
  private final Idleness queue = new Idleness();

  @Test
  void aLittleWorkNowAndThenLeavesAQueueIdle() {
    slice(600, 10, 400);

    assertThat(queue.isIdle()).isTrue();
  }

  @Test
  void consumersThatWaitForEachItemAreNotIdle() {
    slice(500, 200, 300);

    assertThat(queue.isIdle()).isFalse();
  }

  @Test
  void aBacklogIsNotIdleThoughNobodyGives() {
    slice(10, 0, 1000);

    assertThat(queue.isIdle()).isFalse();
  }

  @Test
  void aSliceWithOneSampleDoesNotDecideAlone() {
    slice(500, 500, 0);
    slice(500, 0, 0);

    assertThat(queue.isIdle()).isFalse();
  }

  @Test
  void aBurstCountsAtOnceAfterAnIdleHourAndIsForgottenInSeconds() {
    idleSlices(36_000);
    slice(0, 50_000, 50_000);
    assertThat(queue.isIdle()).isFalse();

    idleSlices(30);
    assertThat(queue.isIdle()).isTrue();
  }

  private void idleSlices(int count) {
    for (int i = 0; i < count; i++) {
      slice(600, 0, 400);
    }
  }

  private void slice(double waiting, double giving, double other) {
    queue.endSlice();
    queue.add(WorkCall.WAITS, waiting);
    queue.add(WorkCall.GIVES, giving);
    queue.add(WorkCall.OTHER, other);
  }
}
