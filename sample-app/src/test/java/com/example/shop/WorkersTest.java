package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyRequestIsServedOnce() throws InterruptedException {
    Queue<Long> served = new ConcurrentLinkedQueue<>();

    new Workers(3).serve(7, served::add);

    assertThat(served).containsExactlyInAnyOrder(1L, 2L, 3L, 4L, 5L, 6L, 7L);
  }

  @Test
  void aWorkersFailureReachesTheCaller() {
    assertThatIllegalStateException()
        .isThrownBy(() -> new Workers(2).sum(2, request -> 1 / (request - 2)))
        .withRootCauseInstanceOf(ArithmeticException.class);
  }
}
