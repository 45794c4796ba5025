package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RunningLoopsTest {
  static final class Loops {
    static String looping() {
      return new RunningLoops().methodRunningIn(Loops.class.getName(), ClassFiles.of(Loops.class));
    }

    static String calling() {
      String found = null;
      for (int i = 0; i < 1; i++) {
        found = looping();
      }
      return found;
    }

    static String computing(long[] numbers) {
      String found = null;
      for (int round = 0; round < 1; round++) {
        for (int i = 1; i < numbers.length; i++) {
          numbers[i] += numbers[i - 1];
        }
        found = looping();
      }
      return found;
    }

    static String finished(long[] numbers) {
      for (int i = 1; i < numbers.length; i++) {
        numbers[i] += numbers[i - 1];
      }
      return looping();
    }
  }

  @Test
  void aLoopThatComputesIsFoundWhileAThreadIsInIt() {
    assertThat(Loops.computing(new long[2])).isEqualTo("computing");
  }

  @Test
  void oneThatOnlyCallsOrHasEndedOrIsNotRunningIsNoObstacle() {
    assertThat(Loops.calling()).isNull();
    assertThat(Loops.finished(new long[2])).isNull();
    assertThat(Loops.looping()).isNull();
  }
}
