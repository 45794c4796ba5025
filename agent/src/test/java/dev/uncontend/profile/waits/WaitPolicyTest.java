package dev.uncontend.profile.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Polls on a made-up clock, for 1,000 seconds. */
class WaitPolicyTest {
  private static final long GAP_NANOS = 12_500_000;
  private static final int SECONDS = 1000;
  private static final int POLLS = 80 * SECONDS;

  private final WaitPolicy policy = new WaitPolicy(0);
  private final int[] stacks = new int[WaitState.values().length];
  private WaitState state = WaitState.BLOCKED;
  private double explainedNanos;
  private double pausedNanos;

  private void run(int pollsBetweenWaits, int waiters, long pauseNanos) {
    for (int poll = 1; poll <= POLLS; poll++) {
      long now = poll * GAP_NANOS;
      Map<WaitState, Integer> threads =
          Map.of(state, poll % pollsBetweenWaits == 0 ? waiters : 0, WaitState.RUNNING, 2);
      WaitState due = policy.polled(threads, GAP_NANOS, now);
      if (due != null) {
        int count = Math.min(4, policy.stacksEarned(due, now));
        stacks[due.ordinal()] += count;
        double nanos = policy.takeTime(due, count).nanos;
        explainedNanos += due == WaitState.BLOCKED ? nanos : 0;
        pausedNanos += pauseNanos;
        policy.tookStacks(due, count, pauseNanos, now);
      }
    }
  }

  @Test
  void withNoWaiterNoStackIsTaken() {
    run(1, 0, 1000);

    assertThat(stacks).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 40})
  void stacksAreInProportionToTheWaitingAndEachEarnsSixOfRunningThreads(int pollsBetweenWaits) {
    run(pollsBetweenWaits, 5, 1000);

    // Each of those polls stands for the time of five stacks, of which whole ones are taken.
    assertThat(stacks[WaitState.BLOCKED.ordinal()])
        .isBetween(3 * POLLS / pollsBetweenWaits, 4 * POLLS / pollsBetweenWaits);
    assertThat(stacks[WaitState.RUNNING.ordinal()])
        .isCloseTo(6 * stacks[WaitState.BLOCKED.ordinal()], withinPercentage(1));
  }

  @Test
  void anyNumberOfWaitersGetsAtMostAHundredStacksASecondWhichStandForAllTheirTime() {
    run(1, 1000, 1000);

    assertThat(IntStream.of(stacks).sum()).isBetween(50 * SECONDS, 100 * SECONDS);
    assertThat(explainedNanos).isCloseTo(1000.0 * SECONDS * 1e9, withinPercentage(0.1));
  }

  @Test
  void rareWaitsEarnHardlyAnyStackOfARunningThread() {
    run(20, 1, 1000);

    assertThat(stacks[WaitState.BLOCKED.ordinal()]).isBetween(POLLS / 40, POLLS / 20);
    assertThat(stacks[WaitState.RUNNING.ordinal()]).isLessThan(10);
  }

  @Test
  void threadsInObjectWaitGetAboutThreeStacksASecond() {
    state = WaitState.WAITING;
    run(1, 100, 1000);

    assertThat(stacks[WaitState.WAITING.ordinal()]).isCloseTo(3 * SECONDS, withinPercentage(5));
    assertThat(stacks[WaitState.RUNNING.ordinal()]).isZero();
  }

  @Test
  void slowSafepointsAreMadeRare() {
    run(1, 1000, 10_000_000);

    assertThat(pausedNanos / 1e9 / SECONDS).isBetween(0.015, 0.0202);
    assertThat(explainedNanos).isCloseTo(1000.0 * SECONDS * 1e9, withinPercentage(0.2));
  }
}
