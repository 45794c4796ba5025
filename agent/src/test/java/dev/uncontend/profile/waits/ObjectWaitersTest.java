package dev.uncontend.profile.waits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ObjectWaitersTest {
  private static final long GAP_NANOS = 100_000_000;

  private final ObjectWaiters waiters = new ObjectWaiters();
  private final Thread thread = new Thread();
  private long now;

  /** Returns at how many of these polls the thread's wait counted. */
  private int poll(int polls, boolean isWaiting) {
    int counted = 0;
    for (int i = 0; i < polls; i++) {
      now += GAP_NANOS;
      List<Thread> waiting = new ArrayList<>(isWaiting ? List.of(thread) : List.of());
      waiters.recordAndRemoveIdle(waiting, now);
      counted += waiting.size();
    }
    return counted;
  }

  @Test
  void aThreadCountsFromItsSecondWaitOnAndOnlyForTwoSecondsOfEach() {
    assertThat(poll(5, true)).isZero();
    poll(1, false);
    assertThat(poll(5, true)).isEqualTo(5);
    poll(1, false);
    assertThat(poll(100, true)).isEqualTo(20);
  }

  @Test
  void aThreadThatNoLongerWaitsIsForgottenInSeconds() {
    poll(1, true);
    poll(10, false);
    assertThat(waiters.hasWaitedLately(thread)).isTrue();

    poll(10, false);
    assertThat(waiters.hasWaitedLately(thread)).isFalse();
  }
}
