package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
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

  /** Loops of small calls, which a thread of their own runs until they are stopped. */
  static final class SmallCalls {
    volatile boolean started;
    volatile boolean over;
    long sum;

    long read() {
      return sum;
    }

    void drop() {
      read();
    }

    void bystander() {
      while (!over) {
        started = true;
        sum += Math.abs(read());
      }
    }

    void dropping() {
      while (!over) {
        started = true;
        drop();
      }
    }
  }

  private static String foundWhileRunning(Consumer<SmallCalls> loop) throws InterruptedException {
    SmallCalls calls = new SmallCalls();
    Thread thread = new Thread(() -> loop.accept(calls));
    thread.start();
    try {
      while (!calls.started) {
        Thread.sleep(1);
      }
      return new RunningLoops()
          .methodRunningIn(SmallCalls.class.getName(), ClassFiles.of(SmallCalls.class));
    } finally {
      calls.over = true;
      thread.join();
    }
  }

  @Test
  void aLoopOfSmallCallsIsFoundUnlessARepairMayBeForIt() throws InterruptedException {
    assertThat(foundWhileRunning(SmallCalls::bystander)).isEqualTo("bystander");
    assertThat(foundWhileRunning(SmallCalls::dropping)).isNull();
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
