package dev.uncontend.it.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The harness must fail when a JVM does, and leave none behind. */
class ForkIT {
  private static final String SERVICE = "com.example.basic.Service";

  @Test
  void aServiceAnswersEachLineUntilItsInputEnds() {
    Cores.assumeTwo();
    try (Fork fork = Jvm.program(SERVICE).start()) {
      fork.awaitLine("ready");
      fork.send("10");
      long first = Long.parseLong(fork.awaitLine("hits="));
      fork.send("10");

      assertThat(Long.parseLong(fork.awaitLine("hits="))).isGreaterThan(first);
      assertThat(fork.finish().exitCode()).isZero();
    }
  }

  @Test
  void aWaitPastTheLimitFailsAndKillsTheJvm() {
    try (Fork fork = Jvm.program(SERVICE).limit(Duration.ofMillis(300)).start()) {
      assertThatThrownBy(() -> fork.awaitLine("never")).hasMessageContaining("in vain");
      assertThat(fork.isAlive()).isFalse();
    }
  }

  @Test
  void aDeadlockInARaceFailsAndShowsWhereTheWorkersWait() {
    Run run = Jvm.program("com.example.basic.Deadlock").flags("-Dpatience=1").run();

    assertThatThrownBy(run::succeeded)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("exit code 1", "worker-0", "Semaphore.acquire");
  }

  @Test
  void aFailedRunShowsItsOutput() {
    assertThatThrownBy(Jvm.program("com.example.java8.Hello", "3").run()::succeeded)
        .hasMessageContainingAll("exit code 3", "hello");
  }
}
