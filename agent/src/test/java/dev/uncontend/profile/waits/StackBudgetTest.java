package dev.uncontend.profile.waits;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StackBudgetTest {
  private static final long GAP_NANOS = 10_000_000;
  private static final int POLLS = 100_000;

  /** The share of the time for which stacks of a millisecond each pause the JVM. */
  private static double pausedShare(int pollsBetweenWaits, int waiters) {
    StackBudget budget = new StackBudget();
    double paused = 0;
    for (int poll = 0; poll < POLLS; poll++) {
      budget.polled(GAP_NANOS, poll % pollsBetweenWaits == 0 ? waiters : 0);
      if (budget.allowsStack()) {
        budget.spent(1_000_000, 20);
        paused += 1e6;
      }
    }
    return paused / GAP_NANOS / POLLS;
  }

  @Test
  void aPauseTakesOneThreadUntilStacksAreKnownToBeShallow() {
    StackBudget budget = new StackBudget();
    assertThat(budget.threadsPerPause()).isOne();
    budget.spent(1, 20);
    assertThat(budget.threadsPerPause()).isGreaterThan(3);
    budget.spent(1, 5000);
    budget.spent(1, 20);
    assertThat(budget.threadsPerPause()).isOne();
  }

  @Test
  void aWaitEachSecondGetsNoStack() {
    assertThat(pausedShare(100, 1)).isZero();
  }

  @Test
  void fewWaitsPayForFewStacks() {
    assertThat(pausedShare(25, 1)).isBetween(0.002, 0.0041);
  }

  @Test
  void anyNumberOfWaitersCostsAFiftiethOfTheTime() {
    assertThat(pausedShare(1, 1000)).isBetween(0.019, 0.0201);
  }
}
